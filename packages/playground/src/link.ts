/** A link carries the input in its fragment, which a browser never sends to a server. */

const PREFIX = '#input=';

/** A short link can unpack to a huge text. */
const MAX_BYTES = 1024 * 1024;

/** The fragment for an input: its UTF-8, deflated, in base64url. */
export async function encodeLink(source: string): Promise<string> {
  const packed = await new Response(
    new Blob([source]).stream().pipeThrough(new CompressionStream('deflate')),
  ).arrayBuffer();
  const binary = Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join('');
  return PREFIX + btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Whether a fragment claims to carry an input. */
export const isInputLink = (fragment: string): boolean => fragment.startsWith(PREFIX);

/** The input in a fragment, or `undefined` if the link is damaged or its input too large. */
export async function decodeLink(fragment: string): Promise<string | undefined> {
  let size = 0;
  const cap = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MAX_BYTES) throw new RangeError('The input is too large.');
      output.enqueue(chunk);
    },
  });
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/'));
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
    return await new Response(packed.stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(cap)).text();
  } catch {
    return undefined;
  }
}
