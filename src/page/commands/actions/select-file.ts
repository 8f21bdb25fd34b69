import { ensureNotDisabled, quote } from '../../actionability/ensure'
import { Reach } from '../../actionability/reach'
import type { ActionOptions } from '../../actionability/reach'
import { command } from '../built-in'
import { CommandError, UsageError } from '../../engine/errors'
import { firstOf, isDocument } from '../../dom/nodes'
import { isInput, windowOf } from '../../input/controls'
import { fire, fireChoice } from '../../input/events'
import { coordinatesOf } from '../../input/mouse'
import type { Aim } from '../../input/mouse'
import { loadFile } from './files'
import type { LoadedFile } from './files'
import { Subjects } from './subjects'
import { goOnAtOnce, noteAction } from '../../input/pace'

interface SelectFileOptions extends ActionOptions {
  action?: string
}

function fileInputOf(element: Element): HTMLInputElement {
  const input = element.localName === 'label' ? (element as HTMLLabelElement).control : element
  if (input && isInput(input, 'file')) return input
  throw new CommandError(
    `\`cy.selectFile()\` can only be called on an \`<input type="file">\` or its label, not ${quote(element)}.\n\n` +
      "To drop files on any other element, pass `{ action: 'drag-drop' }`.",
  )
}

function transferOf(files: LoadedFile[], element: Element): DataTransfer {
  const { DataTransfer, File } = windowOf(element)
  const transfer = new DataTransfer()
  for (const { bytes, name, ...properties } of files) transfer.items.add(new File([bytes], name, properties))
  return transfer
}

/** Drop zones look for folders through each item's entry, which the browser gives only to files on disk. */
function withEntries(transfer: DataTransfer): DataTransfer {
  const items = [...transfer.files].map((file) => ({
    kind: 'file',
    type: file.type,
    getAsFile: () => file,
    webkitGetAsEntry: () => ({
      isFile: true,
      isDirectory: false,
      name: file.name,
      fullPath: `/${file.name}`,
      file: (receive: (file: File) => void) => receive(file),
    }),
  }))
  return Object.defineProperty(transfer, 'items', { value: items })
}

function attach(input: HTMLInputElement, files: LoadedFile[]): void {
  input.files = transferOf(files, input).files
  fireChoice(input)
}

function drop(aim: Aim, files: LoadedFile[]): void {
  const target = aim.element
  const fields = { ...coordinatesOf(aim.point), dataTransfer: withEntries(transferOf(files, target)) }
  for (const type of ['drag', 'dragenter', 'dragover'] as const) fire(target, type, fields)
  fire(target, 'drop', fields)
  if (isInput(target, 'file') && (files.length === 1 || target.multiple)) attach(target, files)
}

export const selectFile = command(
  { prevSubject: ['element', 'document'] },
  async (context, given: unknown, options?: SelectFileOptions) => {
    const { action = 'select', force } = options ?? {}
    if (action !== 'select' && action !== 'drag-drop') {
      throw new UsageError(
        `\`cy.selectFile()\` \`action\` can only be \`select\` or \`drag-drop\`. You passed: \`${action}\`.`,
      )
    }
    const page = firstOf(context.subject)
    const reach = new Reach(context, isDocument(page) ? { ...options, force: true } : (options ?? {}))
    const subjects = new Subjects(context)
    const files = await Promise.all([given].flat().map((file) => loadFile(context, file, reach.timeout)))

    await subjects.keepApart()
    const aim = await reach.aim(() => {
      const element = isDocument(page) ? page.body : subjects.only()
      const input = action === 'select' && fileInputOf(element)
      if (input && !force) ensureNotDisabled(input, context.name)
      return element
    })
    if (action === 'select') attach(fileInputOf(aim.element), files)
    else drop(aim, files)
    noteAction(context, aim.element)
    goOnAtOnce(context)
    return isDocument(page) ? page : subjects.found
  },
)
