const FIRST_SIZE = 1024;

function hashOf(text: string, start: number, end: number): number {
  let hash = 0x811c9dc5;
  for (let index = start; index < end; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash ^ (hash >>> 15);
}

/**
 * Numbers codes from 0, in the order that they are added. It finds one inside a longer text without cutting it out,
 * and keeps them side by side in memory: a `Map` takes several times as long over millions of positions.
 */
export class CodeIndex {
  /** Open addressing, at most half full. Each holds a code's number plus 1. */
  private slots = new Int32Array(FIRST_SIZE);
  private characters = new Uint16Array(FIRST_SIZE);
  /** Where each code's characters start, and then where the next one's will. */
  private readonly starts = [0];
  private readonly hashes: number[] = [];

  /** -1 when it has not been added. */
  find(text: string, start = 0, end = text.length): number {
    const { slots } = this;
    for (let slot = hashOf(text, start, end); ; slot++) {
      const number = (slots[slot & (slots.length - 1)] ?? 0) - 1;
      if (number < 0 || this.spells(number, text, start, end)) return number;
    }
  }

  /** @param code one that has not been added */
  add(code: string): number {
    const [number, start] = [this.hashes.length, this.starts.at(-1) ?? 0];
    if (start + code.length > this.characters.length) {
      const longer = new Uint16Array(2 * (start + code.length));
      longer.set(this.characters);
      this.characters = longer;
    }
    for (let index = 0; index < code.length; index++) this.characters[start + index] = code.charCodeAt(index);
    this.starts.push(start + code.length);
    this.hashes.push(hashOf(code, 0, code.length));
    if (2 * this.hashes.length > this.slots.length) {
      this.slots = new Int32Array(2 * this.slots.length);
      for (let earlier = 0; earlier < number; earlier++) this.seat(earlier);
    }
    this.seat(number);
    return number;
  }

  private seat(number: number): void {
    const { slots } = this;
    let slot = this.hashes[number] ?? 0;
    while (slots[slot & (slots.length - 1)] !== 0) slot++;
    slots[slot & (slots.length - 1)] = number + 1;
  }

  private spells(number: number, text: string, start: number, end: number): boolean {
    const first = this.starts[number] ?? 0;
    if (this.starts[number + 1] !== first + end - start) return false;
    for (let index = start; index < end; index++)
      if (this.characters[first + index - start] !== text.charCodeAt(index)) return false;
    return true;
  }
}
