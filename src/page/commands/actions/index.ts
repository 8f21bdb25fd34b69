import { check, uncheck } from './check'
import { click, dblclick, rightclick } from './click'
import { blur, focus } from './focus'
import { press } from './press'
import { scrollIntoView, scrollTo } from './scroll'
import { select } from './select'
import { selectFile } from './select-file'
import { submit } from './submit'
import { trigger } from './trigger'
import { clear, type } from './type'

export const actionCommands = {
  blur,
  check,
  clear,
  click,
  dblclick,
  focus,
  press,
  rightclick,
  scrollIntoView,
  scrollTo,
  select,
  selectFile,
  submit,
  trigger,
  type,
  uncheck,
}
