// What C++, Rust, STC and their like call an operation, and the words for the same job here, the best first.
const SAME_JOB: [theirs: string, ours: string][] = [
  ['size length count n num', 'len'],
  ['empty isempty', 'is_empty len'],
  ['push push_back emplace emplace_back append add put enqueue offer push_last add_last', 'push push_back add put'],
  ['push_front emplace_front prepend unshift add_first', 'push_front insert'],
  [
    'insert insert_at insert_n emplace_at emplace_hint insert_or_assign emplace_or_assign set assign',
    'put insert add insert_before insert_after push',
  ],
  ['pop pop_back pull pull_back pop_last remove_last dequeue poll pop_min extract_min', 'pop pop_back'],
  ['pop_front pull_front pop_first shift remove_first', 'pop_front remove'],
  ['erase erase_at erase_n erase_key delete del remove_at discard unlink', 'remove'],
  ['extract remove_entry', 'take remove'],
  ['erase_if remove_if filter retain_mut', 'retain'],
  ['at at_mut get get_mut index nth', 'get at'],
  ['find lookup search position index_of', 'get find contains'],
  ['has has_key contains_key exists includes member', 'contains find'],
  ['entry or_insert or_default try_emplace setdefault', 'get_or_add'],
  ['first first_mut front front_mut head peek peek_front top min first_key_value', 'front top first min'],
  ['last last_mut back back_mut tail peek_back max last_key_value', 'back last max top'],
  ['drop destroy deinit dispose release cleanup del_all', 'free'],
  ['reset erase_all remove_all', 'clear free'],
  ['copy dup duplicate to_vec', 'clone'],
  ['with_capacity reserve_exact try_reserve ensure_capacity rehash', 'reserve'],
  ['shrink shrink_to_fit', 'shrink_to_fit shrink'],
  ['truncate', 'resize'],
  ['extend extend_from_slice append_range insert_range put_n concat', 'append splice'],
  ['sort_unstable qsort', 'sort'],
  ['sort_unstable_by sort_by_key', 'sort_by'],
  ['bsearch binary_find', 'binary_search lower_bound'],
  ['unique', 'dedup'],
  ['equal equals', 'eq'],
  ['compare', 'cmp'],
  ['make from', 'of'],
  ['value unwrap expect', 'get value_or'],
  ['unwrap_or', 'value_or'],
  ['c_str cstr str as_str to_string', 'text'],
  ['push_str append_str', 'append'],
  ['format append_fmt appendf sprintf', 'printf'],
  ['getline', 'read_line'],
];

/** Jobs that need no function here. */
const NO_FUNCTION: [theirs: string, advice: string][] = [
  ['new init create default', 'it needs no such call: = {0} is an empty one'],
  ['iter iter_mut into_iter end next for_each foreach each keys values items', 'walk it with foreach (x, &container)'],
];

const has = (list: string, word: string): boolean => list.split(' ').includes(word);

/** The first of our words for the job that `isOffered`. */
export function sameJob(verb: string, isOffered: (verb: string) => boolean): string | undefined {
  return SAME_JOB.flatMap(([theirs, ours]) => (has(theirs, verb) ? ours.split(' ') : [])).find(isOffered);
}

export function jobWithoutFunction(verb: string): string | undefined {
  return NO_FUNCTION.find(([theirs]) => has(theirs, verb))?.[1];
}

/** A word that means something is no slip of the finger. */
export function isKnownJob(verb: string): boolean {
  return SAME_JOB.some(([theirs, ours]) => has(theirs, verb) || has(ours, verb));
}
