/** Any bytes decode to some text, and a text gives the same tokens in each encoding that editors save it in. */

/** What Windows-1252 has at 0x80 to 0x9F, where Latin-1 has control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The least code point that needs a UTF-8 sequence of each length. */
const SHORTEST = [0, 0, 0x80, 0x800, 0x10000];

/** A byte that is no part of a well-formed sequence is read as Windows-1252, so files of mixed origin work too. */
function decodeUtf8(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length;) {
    const lead = bytes[i];
    const length = lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    let point = lead & (0xff >> (length + 1));
    let read = 1;
    while (read < length && (bytes[i + read] & 0xc0) === 0x80) point = (point << 6) | (bytes[i + read++] & 0x3f);
    const surrogate = point >= 0xd800 && point <= 0xdfff;
    if (length > 1 && read === length && point >= SHORTEST[length] && point <= 0x10ffff && !surrogate) {
      text += String.fromCodePoint(point);
      i += length;
    } else {
      text += lead >= 0x80 && lead < 0xa0 ? WINDOWS_1252[lead - 0x80] : String.fromCharCode(lead);
      i++;
    }
  }
  return text;
}

function decodeUnits(bytes: Uint8Array, width: 2 | 4, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let i = 0; i + width <= bytes.length; i += width) {
    const unit = width === 2 ? view.getUint16(i, littleEndian) : view.getUint32(i, littleEndian);
    text += String.fromCodePoint(unit <= 0x10ffff ? unit : 0xfffd);
  }
  return bytes.length % width === 0 ? text : text + '\ufffd';
}

function decodeAny(bytes: Uint8Array): string {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (startsWith(0xff, 0xfe, 0, 0)) return decodeUnits(bytes, 4, true);
  if (startsWith(0, 0, 0xfe, 0xff)) return decodeUnits(bytes, 4, false);
  if (startsWith(0xff, 0xfe)) return decodeUnits(bytes, 2, true);
  if (startsWith(0xfe, 0xff)) return decodeUnits(bytes, 2, false);
  // Without a mark, UTF-16 shows by its zero bytes: the other encodings have none, and the syntax is mostly ASCII.
  const zeros = [0, 0];
  for (let i = 0; i < bytes.length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  return Math.abs(zeros[0] - zeros[1]) * 8 > bytes.length
    ? decodeUnits(bytes, 2, zeros[1] > zeros[0])
    : decodeUtf8(bytes);
}

/**
 * The text of a file in UTF-8, UTF-16 (with or without a byte-order mark), marked UTF-32, Latin-1 or Windows-1252.
 * The mark is dropped and line endings are kept.
 */
export const decodeText = (bytes: Uint8Array): string => decodeAny(bytes).replace(/^\ufeff/, '');
