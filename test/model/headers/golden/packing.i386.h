typedef long long wide __attribute__((aligned(8)));
struct natural { char a; long long b; wide c; };
struct __attribute__((__packed__)) before { char a; wide b; };
struct after { char a; int b __attribute__((aligned(2))); } __attribute__((packed, aligned(4)));
struct bits { unsigned a : 3, : 2, b : 30; int : 0; char c : 1; };
typedef struct { char a; } raised __attribute__((aligned(16)));
#pragma pack(push, 2)
struct pushed { char a; int b; };
_Pragma("pack(1)")
struct by_operator { char a; int b; };
#pragma pack(pop)
struct popped { char a; _Alignas(long) char b; };
