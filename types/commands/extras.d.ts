declare namespace Cypress {
  // Inherited, so that a project's own command of the same name replaces ours. TypeScript reports the mismatch on the
  // first declaration of the interface, which is why this file is loaded first.
  // eslint-disable-next-line @typescript-eslint/ban-ts-comment
  // @ts-ignore
  interface Chainable<Subject = any>
    extends Leyland.TimelineCommands<Subject>, Leyland.BeyondCommands<Subject>, Leyland.OldCommands {}
}
