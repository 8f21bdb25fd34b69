import type { Base64 } from '../../../shared/protocol/http'
import type { Rectangle } from '../../../shared/protocol/rpc'
import type { Runtime } from '../../app/runtime'
import { nextFrame } from '../../engine/timers'
import { fromBase64 } from '../../commands/bytes'

export interface Capture {
  png: Base64
  /** True when it was put together from several. */
  multipart: boolean
}

const toBitmap = (png: Base64): Promise<ImageBitmap> => createImageBitmap(new Blob([Uint8Array.from(fromBase64(png))]))

function createCanvas({ width, height }: Rectangle): CanvasRenderingContext2D {
  const size = { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(height)) }
  return Object.assign(document.createElement('canvas'), size).getContext('2d', { willReadFrequently: true })!
}

const toPng = ({ canvas }: CanvasRenderingContext2D): Base64 => canvas.toDataURL('image/png').split(',')[1]

export async function crop(png: Base64, area: Rectangle): Promise<Base64> {
  const bitmap = await toBitmap(png)
  const width = Math.min(area.width, bitmap.width - area.x)
  const canvas = createCanvas({ ...area, width, height: Math.min(area.height, bitmap.height - area.y) })
  canvas.drawImage(bitmap, -area.x, -area.y)
  return toPng(canvas)
}

/** Captures an area given in page coordinates, scrolling through it a screen at a time when it is out of view. */
export async function captureArea(
  runtime: Runtime,
  area: Rectangle,
  beforeEachPart: (part: number, parts: number) => void,
): Promise<Capture> {
  const { window } = runtime.app
  const { scrollX, scrollY } = window
  const { clientWidth, clientHeight } = window.document.scrollingElement ?? window.document.documentElement
  const canvas = createCanvas(area)
  const fits =
    area.y >= scrollY &&
    area.y + area.height <= scrollY + clientHeight &&
    area.x >= scrollX &&
    area.x + area.width <= scrollX + clientWidth
  const parts = fits ? 1 : Math.ceil(area.height / clientHeight)
  try {
    for (let part = 0; part < parts; part++) {
      const done = part * clientHeight
      if (!fits) {
        window.scrollTo({ left: area.x, top: area.y + done, behavior: 'instant' })
        await nextFrame()
      }
      beforeEachPart(part, parts)
      const bitmap = await toBitmap(await runtime.host.capture())
      // The last screen overlaps the one before it, and only its new part is wanted.
      const top = Math.max(0, area.y + done - window.scrollY)
      const height = bitmap.height - top
      canvas.drawImage(
        bitmap,
        0,
        top,
        bitmap.width,
        height,
        window.scrollX - area.x,
        window.scrollY + top - area.y,
        bitmap.width,
        height,
      )
    }
  } finally {
    if (!fits) window.scrollTo({ left: scrollX, top: scrollY, behavior: 'instant' })
  }
  return { png: toPng(canvas), multipart: parts > 1 }
}
