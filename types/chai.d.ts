// The assertions on elements that `expect` has besides Chai's own.
declare namespace Chai {
  interface Assertion {
    visible: Assertion
    hidden: Assertion
    selected: Assertion
    checked: Assertion
    enabled: Assertion
    disabled: Assertion
    focus: Assertion
    focused: Assertion
    attr(name: string, value?: unknown): Assertion
    prop(name: string, value?: unknown): Assertion
    css(name: string, value?: unknown): Assertion
    data(name: string, value?: unknown): Assertion
    class(name: string): Assertion
    id(id: string): Assertion
    html(html: string): Assertion
    text(text: string | number): Assertion
    value(value: unknown): Assertion
    descendants(selector: string): Assertion
  }

  interface Include {
    html(part: string): Assertion
    text(part: string | number): Assertion
    value(part: string | number): Assertion
  }

  interface Match {
    (selector: string, message?: string): Assertion
  }
}
