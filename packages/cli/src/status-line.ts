/** One line at the foot of a terminal that tells what is going on. It shows nothing in a log or a pipe. */
export class StatusLine {
  private text = '';
  private readonly start = process.uptime();
  private readonly timer = process.stderr.isTTY ? setInterval(() => this.draw(), 200) : undefined;

  show(text: string): void {
    this.text = text;
    this.draw();
  }

  /** Prints a message above the line. */
  print(message: string): void {
    this.erase();
    console.error(message);
    this.draw();
  }

  close(): void {
    clearInterval(this.timer);
    this.erase();
  }

  private erase(): void {
    if (this.timer) process.stderr.write('\r\x1b[K');
  }

  private draw(): void {
    if (!this.timer || !this.text) return;
    const line = `${(process.uptime() - this.start).toFixed(1)} s  ${this.text}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }
}
