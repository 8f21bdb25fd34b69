export { isFocusable } from '../input/controls'
export { ensureNotDisabled, ensureNotReadonly, ensureScrollable, ensureVisible } from './ensure'
export { isScrollable } from './scroll-boxes'
