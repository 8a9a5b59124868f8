#define quote(x) #x
#define value(x) quote(x)
#define join(a, b) a ## b
#define three(a, b, c) [a ## b ## c]
#define SIZE 16
#define SIZE_MAX_ 99
#define call(f, ...) f(__VA_ARGS__)
#define log(format, rest...) print(format, ## rest)
#define none() empty
quote(SIZE) value(SIZE) quote(  a  +"b\n"  '"' ) quote()
join(SIZE, _MAX_) join(SI, ZE) join(1, UL) join(<, <) join(, x) join(a b, c d)
three(1, 2, 3) three(, 2, 3) three(1, , 3) three(, , )
call(f) call(f, 1, (2, 3), 4)
log("a") log("a", 1, 2)
none() __LINE__ __FILE__
