// Reads the functions of an ELF file of either word size and byte order, so a cross-compiled program needs no tools.

export interface CodeSymbol {
  name: string;
  bytes: number;
}

const SYMBOL_TABLE = 2;
const FUNCTION = 2;
const UNDEFINED_SECTION = 0;

/** Offsets in the file header, in a section header and in a symbol. */
const ELF32 = {
  file: { sections: 32, sectionSize: 46, sectionCount: 48 },
  section: { type: 4, offset: 16, size: 20, link: 24 },
  symbol: { value: 4, size: 8, info: 12, section: 14, length: 16 },
};
const ELF64: typeof ELF32 = {
  file: { sections: 40, sectionSize: 58, sectionCount: 60 },
  section: { type: 4, offset: 24, size: 32, link: 40 },
  symbol: { value: 8, size: 16, info: 4, section: 6, length: 24 },
};

/** Gives each piece of code once, whatever its aliases. Throws a RangeError if the file is damaged. */
export function elfFunctions(file: Buffer): CodeSymbol[] {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const wide = view.getUint8(4) === 2;
  const little = view.getUint8(5) === 1;
  const at = wide ? ELF64 : ELF32;
  const u16 = (offset: number): number => view.getUint16(offset, little);
  const u32 = (offset: number): number => view.getUint32(offset, little);
  const word = (offset: number): number => (wide ? Number(view.getBigUint64(offset, little)) : u32(offset));

  const firstSection = word(at.file.sections);
  if (firstSection === 0) return [];
  const section = (index: number): number => firstSection + index * u16(at.file.sectionSize);
  // A count too large for the file header is kept in the first section's.
  const sectionCount = u16(at.file.sectionCount) || word(firstSection + at.section.size);
  if (sectionCount > file.length) throw new RangeError('more sections than bytes');

  const functions = new Map<string, CodeSymbol>();
  for (let index = 0; index < sectionCount; index++) {
    const table = section(index);
    if (u32(table + at.section.type) !== SYMBOL_TABLE) continue;
    const names = word(section(u32(table + at.section.link)) + at.section.offset);
    const start = word(table + at.section.offset);
    const end = start + word(table + at.section.size);
    for (let symbol = start; symbol < end; symbol += at.symbol.length) {
      const home = u16(symbol + at.symbol.section);
      const bytes = word(symbol + at.symbol.size);
      if ((view.getUint8(symbol + at.symbol.info) & 0xf) !== FUNCTION || home === UNDEFINED_SECTION || !bytes) continue;
      const nameStart = names + u32(symbol);
      const name = file.toString('utf8', nameStart, file.indexOf(0, nameStart));
      functions.set(`${home} ${word(symbol + at.symbol.value)}`, { name, bytes });
    }
  }
  return [...functions.values()];
}
