import { detach } from '../../engine/lines/bytes';

/** Numbers the secrets of one operation, so that the same secret is replaced alike in every file. */
export class Placeholders {
  private readonly numbers = new Map<string, number>();

  get size(): number {
    return this.numbers.size;
  }

  for(secret: string): string {
    const number = this.numbers.get(secret) ?? this.numbers.size + 1;
    if (number > this.numbers.size) this.numbers.set(detach(secret), number);
    return `<secret-${number}>`;
  }

  /** Whether a text holds one of the secrets, in any case. */
  anyIn(text: string): boolean {
    const lower = text.toLowerCase();
    for (const secret of this.numbers.keys()) if (lower.includes(secret.toLowerCase())) return true;
    return false;
  }
}
