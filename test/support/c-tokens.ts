// Not the product's lexer, whose mistakes would then be the tests' too.
const TOKEN =
  /\/\*[\s\S]*?\*\/|\/\/(?:\\\n|.)*|\\\n|\s|#[ \t]*include[ \t]*<.*>|(?:L|u8?|U)?(?:"(?:\\[\s\S]|[^"\n])*"|'(?:\\.|[^'\n])*')|\.?\d(?:[eEpP][-+]|[\w.])*|[\w$\x80-\uffff]+|\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|[-+*/%&|^<>=!]=|./g;

/** With white space and comments, so that joining them gives the text again. */
export const tokensOf = (text: string): string[] => text.match(TOKEN) ?? [];
