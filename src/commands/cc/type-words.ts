// Loaded only for a file with a word that could be a mangled name.
import { STANDARD_TAGS, STANDARD_TYPES } from '../../units/standard';

export { typeWordsIn } from '../../survey/words';

export const isStandardType = (word: string): boolean => STANDARD_TYPES.has(word) || STANDARD_TAGS.has(word);
