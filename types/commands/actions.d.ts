declare namespace Cypress {
  interface Chainable<Subject = any> {
    /** Clicks the element, once it is ready for it. */
    click(position: PositionType, options?: Partial<ClickOptions>): Chainable<Subject>
    click(x: number, y: number, options?: Partial<ClickOptions>): Chainable<Subject>
    click(options?: Partial<ClickOptions>): Chainable<Subject>

    /** Clicks the element twice. */
    dblclick(position: PositionType, options?: Partial<ClickOptions>): Chainable<Subject>
    dblclick(x: number, y: number, options?: Partial<ClickOptions>): Chainable<Subject>
    dblclick(options?: Partial<ClickOptions>): Chainable<Subject>

    /** Clicks the element with the right button. */
    rightclick(position: PositionType, options?: Partial<ClickOptions>): Chainable<Subject>
    rightclick(x: number, y: number, options?: Partial<ClickOptions>): Chainable<Subject>
    rightclick(options?: Partial<ClickOptions>): Chainable<Subject>

    /** Checks checkboxes or a radio button: all of them, or those with the given values. */
    check(options?: Partial<CheckOptions>): Chainable<Subject>
    check(values: string | readonly string[], options?: Partial<CheckOptions>): Chainable<Subject>

    /** Unchecks checkboxes: all of them, or those with the given values. */
    uncheck(options?: Partial<CheckOptions>): Chainable<Subject>
    uncheck(values: string | readonly string[], options?: Partial<CheckOptions>): Chainable<Subject>

    /** Types text. Keys go in braces, as in `'{selectAll}new{enter}'`. */
    type(text: string, options?: Partial<TypeOptions>): Chainable<Subject>
    /** Empties a field. */
    clear(options?: Partial<ClearOptions>): Chainable<Subject>
    /** Sends a trusted key press to the focused element: one character, or one of `Cypress.Keyboard.Keys`. */
    press(key: KeyPressSupportedKeys, options?: Leyland.BasicOptions): Chainable<null>

    /** Chooses options of a `<select>` by value, text or index. */
    select(choice: string | number | readonly (string | number)[], options?: Partial<SelectOptions>): Chainable<Subject>
    /** Puts files in a file input, or drops them on an element. */
    selectFile(
      files: FileReference | readonly FileReference[],
      options?: Partial<SelectFileOptions>,
    ): Chainable<Subject>
    /** Submits a form. */
    submit(options?: Leyland.BasicOptions): Chainable<Subject>

    /** Gives the element focus. */
    focus(options?: Leyland.BasicOptions): Chainable<Subject>
    /** Takes focus from the element. */
    blur(options?: Partial<BlurOptions>): Chainable<Subject>

    /** Dispatches an event on the element. Options that aren't the command's own become the event's properties. */
    trigger(event: Leyland.EventName, options?: Leyland.TriggeredEvent): Chainable<Subject>
    trigger(
      event: Leyland.EventName,
      position: PositionType | undefined,
      options?: Leyland.TriggeredEvent,
    ): Chainable<Subject>
    trigger(event: Leyland.EventName, x: number, y: number, options?: Leyland.TriggeredEvent): Chainable<Subject>

    /** Scrolls until the element shows. */
    scrollIntoView(options?: Partial<ScrollIntoViewOptions>): Chainable<Subject>
    /** Scrolls the element, or the window, to a named position or to pixels or percentages. */
    scrollTo(position: Leyland.Suggested<PositionType> | number, options?: Partial<ScrollToOptions>): Chainable<Subject>
    scrollTo(x: number | string, y: number | string, options?: Partial<ScrollToOptions>): Chainable<Subject>
  }

  type PositionType =
    'topLeft' | 'top' | 'topRight' | 'left' | 'center' | 'right' | 'bottomLeft' | 'bottom' | 'bottomRight'
  type scrollBehaviorOptions =
    | Leyland.ScrollAlignment
    | 'top'
    | 'bottom'
    | { block?: Leyland.ScrollAlignment; inline?: Leyland.ScrollAlignment }
    | false

  interface Forceable {
    /** Acts without waiting for the element to be ready. */
    force: boolean
  }

  interface ActionableOptions extends Forceable {
    /** Whether to wait until the element stops moving. */
    waitForAnimations: boolean
    /** How many pixels of movement count as an animation. */
    animationDistanceThreshold: number
    /** Where in the viewport to put the element first; `false` doesn't scroll. */
    scrollBehavior: scrollBehaviorOptions
  }

  interface BlurOptions extends Loggable, Timeoutable, Forceable {}
  interface CheckClearOptions extends Loggable, Timeoutable, ActionableOptions {}
  interface CheckOptions extends CheckClearOptions {}
  interface ClearOptions extends CheckClearOptions {}
  interface SelectOptions extends Loggable, Timeoutable, Forceable {}

  interface ClickOptions extends Loggable, Timeoutable, ActionableOptions {
    /** Sends trusted events through the browser. */
    native: boolean
    /** Clicks each of several elements in turn. */
    multiple: boolean
    altKey: boolean
    /** The same as `altKey`. */
    optionKey: boolean
    ctrlKey: boolean
    /** The same as `ctrlKey`. */
    controlKey: boolean
    metaKey: boolean
    /** The same as `metaKey`. */
    commandKey: boolean
    /** The same as `metaKey`. */
    cmdKey: boolean
    shiftKey: boolean
  }

  interface TypeOptions extends Loggable, Timeoutable, ActionableOptions {
    /** Sends trusted events through the browser. */
    native: boolean
    /** Milliseconds between keys. */
    delay: number
    /** With `false`, braces are typed as they are. */
    parseSpecialCharSequences: boolean
    /** With `false`, modifier keys stay down for later commands. */
    release: boolean
  }

  type KeyPressSupportedKeys = Leyland.Suggested<Leyland.NamedKeys[keyof Leyland.NamedKeys]> | number

  interface SelectFileOptions extends Loggable, Timeoutable, ActionableOptions {
    action: 'select' | 'drag-drop'
  }

  /** A path from the project root, an `@alias`, bytes, or a description. */
  type FileReference = string | ArrayBufferView | FileReferenceObject

  interface FileReferenceObject {
    /** A path, an `@alias`, bytes, or a value to write as JSON. */
    contents: any
    fileName?: string
    /** Follows from the file name when absent. */
    mimeType?: string
    /** Milliseconds since 1970. */
    lastModified?: number
  }

  interface TriggerOptions extends Loggable, Timeoutable, ActionableOptions {
    bubbles: boolean
    cancelable: boolean
    /** The name of the event's class, such as `'MouseEvent'`. */
    eventConstructor: string
  }

  interface ScrollToOptions extends Leyland.ScrollOptions {
    /** Whether to fail on an element that can't scroll. */
    ensureScrollable: boolean
  }

  interface ScrollIntoViewOptions extends ScrollToOptions {
    /** Pixels to scroll further once the element shows. */
    offset: Partial<Offset>
  }

  interface Offset {
    top: number
    left: number
  }
}

declare namespace Leyland {
  type ScrollAlignment = 'start' | 'end' | 'center' | 'nearest'

  interface NamedKeys {
    UP: 'ArrowUp'
    DOWN: 'ArrowDown'
    LEFT: 'ArrowLeft'
    RIGHT: 'ArrowRight'
    HOME: 'Home'
    END: 'End'
    PAGEUP: 'PageUp'
    PAGEDOWN: 'PageDown'
    ENTER: 'Enter'
    TAB: 'Tab'
    SPACE: 'Space'
    ESC: 'Escape'
    BACKSPACE: 'Backspace'
    DELETE: 'Delete'
    INSERT: 'Insert'
  }

  type EventName = Suggested<keyof DocumentEventMap>
  type TriggeredEvent = Partial<Cypress.TriggerOptions> & Cypress.ObjectLike

  interface ScrollOptions extends Cypress.Loggable, Cypress.Timeoutable {
    /** How many milliseconds the scroll lasts. */
    duration: number | string
    easing: 'swing' | 'linear'
  }
}
