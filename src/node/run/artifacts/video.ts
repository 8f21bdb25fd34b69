import { mkdtempSync } from 'node:fs'
import { mkdir, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import type { Settings } from '../../../shared/protocol/settings'
import { scratchFolder } from '../../system/files'
import { ignore } from '../../system/log'
import { runToEnd } from '../../system/process-tree'
import { inBackground } from '../../system/values'

const FRAME_RATE = 25
const LAST_FRAME_MS = 500
const DEFAULT_COMPRESSION = 32
// The viewport can change during a spec, and a video has one size.
const FIT_FRAMES = 'scale=1280:720:force_original_aspect_ratio=decrease,pad=1280:720:-1:-1,setsar=1,format=yuv420p'

async function ffmpeg(args: string[], cwd?: string): Promise<void> {
  const { exitCode, stderr } = await runToEnd('ffmpeg', args, { cwd, sharesGroup: true })
  if (exitCode !== 0) throw new Error(`Command failed: ffmpeg ${args.join(' ')}\n${stderr}`)
}

export async function hasFfmpeg(): Promise<boolean> {
  try {
    await ffmpeg(['-version'])
    return true
  } catch (error) {
    ignore('looking for ffmpeg')(error)
    return false
  }
}

/** Keeps a spec's frames on disk as they come, and encodes them once it has ended. */
export class VideoRecorder {
  private readonly folder = mkdtempSync(join(scratchFolder(), 'video-'))
  private readonly times: number[] = []
  private readonly writes: Promise<void>[] = []
  private stoppedAt = 0

  readonly addFrame = (jpeg: Buffer, timestampMs: number): void => {
    if (this.stoppedAt) return
    this.writes.push(inBackground(writeFile(join(this.folder, `${this.times.length}.jpg`), jpeg)))
    this.times.push(timestampMs)
  }

  async save(file: string, compression: Settings['videoCompression']): Promise<void> {
    this.stoppedAt = Date.now()
    try {
      await Promise.all(this.writes)
      if (this.times.length === 0) throw new Error('the browser drew no frame.')
      await writeFile(join(this.folder, 'frames.txt'), this.playlist())
      await mkdir(dirname(file), { recursive: true })
      const level = compression === true ? DEFAULT_COMPRESSION : compression
      const quality = level ? ['-preset', 'fast', '-crf', String(level)] : ['-preset', 'ultrafast']
      const input = ['-y', '-nostdin', '-loglevel', 'error', '-f', 'concat', '-i', 'frames.txt']
      await ffmpeg([...input, '-vf', FIT_FRAMES, '-vsync', 'vfr', '-c:v', 'libx264', ...quality, file], this.folder)
    } finally {
      await rm(this.folder, { recursive: true, force: true, maxRetries: 5 }).catch(ignore('deleting the frames'))
    }
  }

  /** Frames come only when the page changes, so each is held until the next. */
  private playlist(): string {
    const entries = this.times.map((time, index) => {
      const held = (this.times[index + 1] ?? Math.max(this.stoppedAt, time + LAST_FRAME_MS)) - time
      return `file ${index}.jpg\nduration ${(Math.max(held, 1000 / FRAME_RATE) / 1000).toFixed(3)}\n`
    })
    // ffmpeg ignores the duration of the last entry.
    return `${entries.join('')}file ${this.times.length - 1}.jpg\n`
  }
}
