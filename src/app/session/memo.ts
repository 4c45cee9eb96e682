/** Remembers answers by key, but not failures. */
export class Memo<T> {
  private readonly answers = new Map<string, Promise<T>>();

  get(key: string, compute: () => Promise<T>): Promise<T> {
    let answer = this.answers.get(key);
    if (!answer) {
      answer = compute();
      this.answers.set(key, answer);
      answer.catch(() => this.answers.delete(key));
    }
    return answer;
  }

  keepOnly(keys: readonly string[]): void {
    for (const key of this.answers.keys()) if (!keys.includes(key)) this.answers.delete(key);
  }
}
