const readFrameElement = Object.getOwnPropertyDescriptor(window, 'frameElement')!.get!

/** The element that holds a window, though the page has been told that it has none. Null if it is at another origin. */
export function frameElementOf(view: Window | null): Element | null {
  return view && (readFrameElement.call(view) as Element | null)
}

/** Tells a page that it is in no frame, as it would be for a person. */
export function hideFrameElement(view: Window): void {
  Object.defineProperty(view, 'frameElement', { get: () => null, configurable: true })
}
