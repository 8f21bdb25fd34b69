import type { DeviceStep } from '../../../shared/protocol/input'

/** WebDriver names keys by characters of the private use area. */
const KEY_VALUES: Record<string, string> = {
  Backspace: '\ue003',
  Tab: '\ue004',
  Enter: '\ue006',
  Shift: '\ue008',
  Control: '\ue009',
  Alt: '\ue00a',
  Escape: '\ue00c',
  PageUp: '\ue00e',
  PageDown: '\ue00f',
  End: '\ue010',
  Home: '\ue011',
  ArrowLeft: '\ue012',
  ArrowUp: '\ue013',
  ArrowRight: '\ue014',
  ArrowDown: '\ue015',
  Insert: '\ue016',
  Delete: '\ue017',
  Meta: '\ue03d',
}

const PAUSE = { type: 'pause' }

/** The steps as one keyboard and one mouse, of which one acts at a time. The mouse can't leave the viewport. */
export function toActions(steps: DeviceStep[], viewport: { width: number; height: number }): object[] {
  const inside = (place: number, size: number): number => (place < 0 ? size - 1 : Math.min(Math.round(place), size - 1))
  const ofKeyboard = (step: DeviceStep): object =>
    'key' in step ? { type: step.type, value: KEY_VALUES[step.key.key] ?? step.key.key } : PAUSE
  const ofMouse = (step: DeviceStep): object => {
    if ('key' in step) return PAUSE
    if (step.type === 'move')
      return { type: 'pointerMove', x: inside(step.x, viewport.width), y: inside(step.y, viewport.height) }
    return { type: step.type === 'down' ? 'pointerDown' : 'pointerUp', button: step.button === 'left' ? 0 : 2 }
  }
  return [
    { type: 'key', id: 'keyboard', actions: steps.map(ofKeyboard) },
    { type: 'pointer', id: 'mouse', actions: steps.map(ofMouse) },
  ]
}
