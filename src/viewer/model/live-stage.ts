import { signal } from '@preact/signals'
import { STAGE_HOOK, type Controls, type Stage } from '../../shared/protocol/viewer'

declare global {
  interface Window {
    [STAGE_HOOK]?: (controls: Controls) => Stage
  }
}

/** Where the driver in this page puts the app, and the means to steer that driver. */
export class LiveStage {
  /** The viewer never draws into it or moves it: moving a frame would reload the app. */
  readonly element = document.createElement('div')
  readonly viewport = signal({ width: 1000, height: 660 })
  readonly controls = signal<Controls | undefined>(undefined)
  /** The command that a pause holds back. */
  readonly pausedBefore = signal<string | undefined>(undefined)

  constructor() {
    this.element.className = 'stage'
    window[STAGE_HOOK] = (controls) => {
      this.controls.value = controls
      return {
        element: this.element,
        setViewport: (width, height) => (this.viewport.value = { width, height }),
        showPause: (next) => (this.pausedBefore.value = next),
      }
    }
  }

  /** Null while the app is at another origin. */
  get appDocument(): Document | null {
    return this.element.querySelector('iframe')?.contentDocument ?? null
  }

  showOnlyApp(only: boolean): { width: number; height: number } {
    document.documentElement.classList.toggle('only-app', only)
    return this.viewport.value
  }
}
