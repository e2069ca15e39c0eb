int made_size(void);
void fill(Vector(int) *numbers);
