// A made-up project for timing the scan: modules of 200 lines, in which every file has uses.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const SOURCES_PER_HEADER = 9;
const LINES_PER_FILE = 200;
const NUMBERS = ['int', 'long', 'unsigned', 'double', 'size_t'];

/** Four kinds of function, the first of which has no use. */
const FUNCTIONS = [
  (name, seed) => `/* Mixes the bits of a text. */
unsigned ${name}(const char *text, size_t length) {
    unsigned state = ${seed}u;
    for (size_t i = 0; i < length; i++) {
        if (text[i] == ' ') continue;
        state = (state << 5) + state + (unsigned char)text[i];
    }
    switch (state % 3) {
    case 0: return state >> 1;
    case 1: return state ^ (unsigned)strlen(text);
    default: return state;
    }
}`,
  (name, seed) => `double ${name}(int count) {
    Vector(${NUMBERS[seed % NUMBERS.length]}) values = {0};
    double total = 0;
    for (int i = 0; i < count; i++) {
        if (!vector_push(&values, i * ${seed})) break;
    }
    vector_sort(&values);
    foreach (value, &values) total += *value;
    vector_free(&values);
    return total;
}`,
  (name, seed, module) => `int ${name}(struct ${module}_store *store, const char *key) {
    struct ${module}_item item = {${seed}, 0.5, key};
    int *seen = hash_map_get(&store->counts, key);
    if (seen) return ++*seen;
    if (!hash_map_put(&store->counts, key, 1)) return -1;
    if (!vector_push(&store->items, item)) return -1;
    return (int)vector_len(&store->items);
}`,
  (name, seed, module) => `long ${name}(const struct ${module}_store *store) {
    Deque(long) window = {0};
    long best = 0;
    foreach (item, &store->items) {
        deque_push_back(&window, item->id);
        if (deque_len(&window) > ${(seed % 7) + 2}) best += deque_pop_front(&window);
    }
    deque_free(&window);
    return best;
}`,
];

function fill(start, paragraphAt) {
  let text = start;
  for (let index = 0; text.split('\n').length < LINES_PER_FILE; index++) text += `\n${paragraphAt(index)}\n`;
  return text;
}

function header(module) {
  const start = `#pragma once
#include <stddef.h>

struct ${module}_item { int id; double weight; const char *name; };
struct ${module}_store { Vector(struct ${module}_item) items; HashMap(const char *, int) counts; };
`;
  return fill(
    start,
    (index) => `/* Step ${index} of the work on a store.\n   Gives 0 on success. */
int ${module}_step${index}(struct ${module}_store *store, size_t limit);`,
  );
}

function source(module, neighbour, number) {
  const start = `#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "${module}.h"
#include "../${neighbour}/${neighbour}.h"
`;
  return fill(start, (index) =>
    FUNCTIONS[index % FUNCTIONS.length](`${module}_f${number}_${index}`, number + index, module),
  );
}

/** Writes `count` files under `folder`/src: a header with a type of its own for every nine sources. */
export function writeProject(/** @type {string} */ folder, /** @type {number} */ count) {
  const modules = count / (SOURCES_PER_HEADER + 1);
  const write = (path, text) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  };
  for (let index = 0; index < modules; index++) {
    const [module, neighbour] = [`m${index}`, `m${(index + 1) % modules}`];
    write(`src/${module}/${module}.h`, header(module));
    for (let number = 0; number < SOURCES_PER_HEADER; number++)
      write(`src/${module}/part${number}.c`, source(module, neighbour, number));
  }
}
