#define self (1 + self)
#define ping pong + 1
#define pong ping + 2
#define same(x) x
#define twice(x) (x) * 2
#define later twice
#define opens twice(
#define nothing
#define left(a) a * right
#define right(a) left(a)
self; same(self); same(same(self));
ping; pong;
later(3); later; opens 4);
twice nothing (5); same(twice nothing (6));
left(7)(8);
same(same)(9);
twice(twice((a, b)));
