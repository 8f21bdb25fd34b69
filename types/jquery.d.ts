/// <reference types="jquery" />

interface JQuery<TElement = HTMLElement> {
  // A query yields only once its elements exist, so specs read them without checking for `undefined`.
  get(index: number): TElement
  get(): TElement[]
}
