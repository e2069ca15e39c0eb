import { expect, test } from 'vitest';
import { Project } from '../support/project';

const FILES = {
  'src/shape.h': `typedef struct { int x, y; } point;
static inline int first_x(const Vector(point) *path) {
    return vector_len(path) ? path->data[0].x : 0;
}
`,
  'src/main.c': `#include "shape.h"

#pragma gengen template Last(T)
typedef struct Last { T value; } Last;
void last_set(Last *last, T value) {
    last->value = value;
}
#pragma gengen end

int main(void) {
    Vector(point) path = {0};
    Last(int) seen = {0};
    vector_push(&path, ((point){1, 2}));
    vector_push(&path, ((point){3, 4}));
    foreach (p,
             &path) {
        last_set(&seen, p->y);
    }
    return first_x(&path) - 1;
}
`,
  'commands.gdb': `break main.c:17
run
info source
print path.len
print *path.data@2
print *p
whatis path
delete
step
backtrace
break shape.h:3
continue
print path->len
`,
};

test.concurrent.each(['gcc', 'clang'])('gdb follows the lines and the containers that %s compiled', async (cc) => {
  using project = new Project(FILES, { cc, cflags: '-g -O0' });
  const session = await project.run('gengen scan src; build; gdb -nx -batch -x commands.gdb ./app');
  expect(session).toContain('main () at src/main.c:17\n17\t        last_set(&seen, p->y);');
  expect(session).toContain(`Located in ${project.path('src/main.c')}`);
  expect(session).toContain('$1 = 2\n$2 = {{x = 1, y = 2}, {x = 3, y = 4}}\n$3 = {x = 1, y = 2}\ntype = vector_point');
  expect(session).toMatch(/#0 +last_int_set\w* \(last=\w+, value=2\) at src\/main.c:6\n#1 .* at src\/main.c:17/);
  expect(session).toMatch(/first_x \(path=\w+\) at src\/shape.h:3\n3\t +return vector_len\(path\).*\n\$4 = 2/);
});
