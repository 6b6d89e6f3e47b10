/** Reads text in whichever encoding it was saved. */
import { isUtf8 } from 'node:buffer';
import { type Bytes, peek } from './bytes.ts';

/** UTF-16 shows itself by its byte-order mark, or by a zero in every other byte. */
function wideEncoding(head: Buffer): string | undefined {
  const [first, second, third, fourth] = head;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return 'utf-16be';
  return undefined;
}

/** Turns UTF-16 into UTF-8, and lets every other encoding pass. */
export async function* narrow(source: Bytes): Bytes {
  const { head, bytes } = await peek(source, 4);
  const encoding = wideEncoding(head);
  if (!encoding) return yield* bytes;
  const decoder = new TextDecoder(encoding);
  for await (const chunk of bytes) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}

/** Bytes 0x80 to 0x9F of Windows-1252. Some versions of Node decode that code page as Latin-1. */
const WINDOWS_CHARACTERS = '€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ';

/** Decodes one line as UTF-8 or else Windows-1252, and undoes what word processors and PDF viewers do to plain text. */
export function decodeLine(bytes: Buffer): string {
  const text = isUtf8(bytes)
    ? bytes.toString('utf8')
    : bytes.toString('latin1').replace(/[\x80-\x9f]/g, (character) => WINDOWS_CHARACTERS.charAt(character.charCodeAt(0) - 0x80));
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/\p{Zs}/gu, ' ')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[\u201c-\u201f]/g, '"')
    .replace(/[\u2018-\u201b]/g, "'")
    .replace(/[\ufb00-\ufb04\u2217\uff01-\uff5e]/g, (character) => (character === '\u2217' ? '*' : character.normalize('NFKC')))
    .normalize('NFC');
}
