import { isDisabled, isField, isInput, windowOf } from './controls'

const isSubmitButton = (control: Element): boolean =>
  isInput(control, 'submit', 'image') ||
  (control.localName === 'button' && (control as HTMLButtonElement).type === 'submit')

/** What Enter does in a form, by the rules for implicit submission. As in Cypress, only a button validates it. */
export function submitImplicitly(form: HTMLFormElement): void {
  // `form.elements` leaves out image buttons, and a control's name can hide any property of its form.
  const candidates = (form.getRootNode() as ParentNode).querySelectorAll<HTMLInputElement>('input, button')
  const controls = [...candidates].filter((control) => control.form === form)
  const button = controls.find(isSubmitButton)
  if (button) {
    if (!isDisabled(button)) button.click()
  } else if (controls.filter(isField).length <= 1) {
    submitUnchecked(form)
  }
}

/** Submits without the browser's validation, unless the app cancels the event. */
export function submitUnchecked(form: HTMLFormElement): void {
  const { SubmitEvent, HTMLFormElement } = windowOf(form)
  const isAllowed = form.dispatchEvent(new SubmitEvent('submit', { bubbles: true, cancelable: true }))
  if (isAllowed) HTMLFormElement.prototype.submit.call(form)
}
