#pragma gengen template Doubler(T)
T doubler_apply(T x) { return x * 2; }
