import { damagedTrace, parseTrace, TRACE_CALLBACK, type Trace } from '../../shared/protocol/trace'

declare global {
  interface Window {
    [TRACE_CALLBACK]?: (name: string, base64: string) => void
  }
}

export async function unpackTrace(base64: string, name: string): Promise<Trace> {
  let text: string
  try {
    const packed = atob(base64)
    const bytes = new Uint8Array(packed.length)
    for (let index = 0; index < packed.length; index++) bytes[index] = packed.charCodeAt(index)
    text = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).text()
  } catch {
    throw damagedTrace(name, 'it is not a whole gzip file')
  }
  return parseTrace(text, name)
}

const delivered = new Map<string, string>()
window[TRACE_CALLBACK] = (name, base64) => delivered.set(name, base64)

/** Loads one of a report's traces, which are scripts beside its page. */
export async function loadReportedTrace(src: string): Promise<Trace> {
  const script = document.createElement('script')
  script.src = src
  document.head.append(script)
  const hasLoaded = await new Promise((resolve) => {
    script.onload = () => resolve(true)
    script.onerror = () => resolve(false)
  })
  script.remove()
  if (!hasLoaded) throw new Error(`${src} is missing. Keep the report's files folder beside its index.html.`)
  const base64 = delivered.get(src) ?? ''
  delivered.delete(src)
  return unpackTrace(base64, src)
}
