import colors from 'picocolors'
import { inert, oneLine } from './format'

const CLEAR_LINE = '\r\u001b[2K'
// Without wrapping, a status that is too wide still takes one row and can be cleared.
const WRAP_OFF = '\u001b[?7l'
const WRAP_ON = '\u001b[?7h'

/** The terminal: lines that stay, and on a TTY one line of status below them. */
export class Screen {
  readonly isLive = process.stdout.isTTY === true && process.env.TERM !== 'dumb' && !process.env.CI
  private showsStatus = false
  private isMidLine = false
  private isMuted = false
  private readonly warnings = new Set<string>()

  print(text = ''): void {
    this.relay('stdout', `${text}\n`)
  }

  /** Each warning is printed once. */
  readonly warn = (message: string): void => {
    if (this.warnings.has(message)) return
    this.warnings.add(message)
    this.relay('stderr', `${colors.yellow('Warning:')} ${inert(message)}\n`)
  }

  error(message: string): void {
    this.relay('stderr', `\n${colors.red('Error:')} ${inert(message)}\n`)
  }

  /** Writes text as it is, such as a plugin's own output. */
  readonly relay = (stream: 'stdout' | 'stderr', chunk: string | Buffer): void => {
    if (this.isMuted) return
    this.clearStatus()
    process[stream].write(chunk)
    this.isMidLine = !chunk.toString().endsWith('\n')
  }

  showStatus(text: string): void {
    if (!this.isLive || this.isMidLine || this.isMuted) return
    process.stdout.write(`${CLEAR_LINE}${WRAP_OFF}${colors.dim(oneLine(text))}${WRAP_ON}`)
    this.showsStatus = true
  }

  mute(): void {
    this.isMuted = true
  }

  clearStatus(): void {
    if (this.showsStatus) process.stdout.write(CLEAR_LINE)
    this.showsStatus = false
  }
}
