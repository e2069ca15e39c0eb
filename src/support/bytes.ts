/** Source text is held as Latin-1: one character for each byte, whatever the encoding. */
export function toBytes(text: string): string {
  return /^[ -~]*$/.test(text) ? text : Buffer.from(text).toString('latin1');
}

/** For people to read: as UTF-8 where the bytes allow it. */
export function fromBytes(bytes: string): string {
  if (!/[\x80-\xff]/.test(bytes) || /[\u0100-\uffff]/.test(bytes)) return bytes;
  const text = Buffer.from(bytes, 'latin1').toString();
  return text.includes('\ufffd') ? bytes : text;
}

/** A string that does not keep the text alive from which it was cut. */
export function detached(text: string): string {
  return text.length < 13 ? text : Buffer.from(text, 'latin1').toString('latin1');
}

export const isUtf16 = (bytes: string): boolean => bytes.startsWith('\xff\xfe') || bytes.startsWith('\xfe\xff');

/** UTF-16 becomes UTF-8, and all else stays. */
export function decode(bytes: string): string {
  if (!isUtf16(bytes)) return bytes;
  const units = Buffer.from(bytes.slice(2, bytes.length & ~1), 'latin1');
  return toBytes((bytes[0] === '\xfe' ? units.swap16() : units).toString('utf16le'));
}
