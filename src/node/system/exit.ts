import { constants } from 'node:os'
import { ignore } from './log'

/** `process.exit` drops whatever a pipe has not taken yet. */
export function exitWhenFlushed(code: number): void {
  const streams = [process.stdout, process.stderr]
  let unflushed = streams.length
  for (const stream of streams) {
    stream.write('', () => {
      if (--unflushed === 0) process.exit(code)
    })
  }
}

/** For a program's last promise. It prints the error and exits, as Node does for one that nothing caught. */
export function exitWithError(error: unknown): void {
  console.error(error)
  exitWhenFlushed(1)
}

/** Stops as on SIGTERM. On Windows the real signal would end the process before any handler ran. */
export function terminateSelf(platform: NodeJS.Platform): void {
  if (platform !== 'win32') process.kill(process.pid, 'SIGTERM')
  else if (!process.emit('SIGTERM', 'SIGTERM')) process.exit(128 + constants.signals.SIGTERM)
}

/** Keeps the process from crashing when the reader of its output has gone, as after `| head`. */
export function tolerateClosedOutput(): void {
  process.stdout.on('error', ignore('writing to stdout'))
  // The log goes to stderr, so it can't report this one.
  process.stderr.on('error', () => {})
}
