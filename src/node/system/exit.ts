/** `process.exit` drops whatever a pipe has not taken yet. */
export async function exitWhenFlushed(code: number): Promise<never> {
  const streams = [process.stdout, process.stderr]
  await Promise.all(streams.map((stream) => new Promise((resolve) => stream.write('', resolve))))
  process.exit(code)
}

/** A reader that has gone, as after `| head`, is no reason to crash. */
export function tolerateClosedOutput(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})
}
