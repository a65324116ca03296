// Programs from the user's disk.

const LARGEST_FILE = 20 << 20;

/** As the command does, this takes UTF-8 and UTF-16, and anything else for Windows-1252. Throws Error. */
export async function textOf(file: File): Promise<string> {
  if (file.size > LARGEST_FILE) throw new Error('it is larger than 20 MB');
  const bytes = new Uint8Array(await file.arrayBuffer());
  const [first, second] = bytes;
  const isLittle = (first === 0xFF && second === 0xFE) || (first !== 0 && second === 0);
  const isBig = (first === 0xFE && second === 0xFF) || (first === 0 && second !== 0);
  let text: string;
  try {
    text = new TextDecoder(isLittle ? 'utf-16le' : isBig ? 'utf-16be' : 'utf-8', {fatal: true}).decode(bytes);
  } catch {
    if (isLittle || isBig || /[^\0-\x7F\uFFFD]/.test(new TextDecoder().decode(bytes))) {
      throw new Error('its encoding is mixed or damaged');
    }
    text = new TextDecoder('windows-1252').decode(bytes);
  }
  if (text.includes('\0')) throw new Error('it is not a text in UTF-8 or UTF-16');
  return text;
}
