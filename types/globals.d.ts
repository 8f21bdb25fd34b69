/// <reference lib="dom" />
/// <reference types="chai" />
/// <reference types="mocha" />
/// <reference types="sinon-chai" />

/// <reference path="./commands/extras.d.ts" />
/// <reference path="./api/custom-commands.d.ts" />
/// <reference path="./api/cy.d.ts" />
/// <reference path="./api/cypress.d.ts" />
/// <reference path="./api/dom.d.ts" />
/// <reference path="./api/events.d.ts" />
/// <reference path="./api/log.d.ts" />
/// <reference path="./api/utilities.d.ts" />
/// <reference path="./commands/actions.d.ts" />
/// <reference path="./commands/assertions.d.ts" />
/// <reference path="./commands/beyond.d.ts" />
/// <reference path="./commands/chainable.d.ts" />
/// <reference path="./commands/doubles.d.ts" />
/// <reference path="./commands/network.d.ts" />
/// <reference path="./commands/old.d.ts" />
/// <reference path="./commands/page.d.ts" />
/// <reference path="./commands/queries.d.ts" />
/// <reference path="./commands/storage.d.ts" />
/// <reference path="./commands/system.d.ts" />
/// <reference path="./commands/timeline.d.ts" />
/// <reference path="./commands/traversal.d.ts" />
/// <reference path="./commands/values.d.ts" />
/// <reference path="./chai.d.ts" />
/// <reference path="./component.d.ts" />
/// <reference path="./config.d.ts" />
/// <reference path="./interception.d.ts" />
/// <reference path="./jquery.d.ts" />
/// <reference path="./mocha.d.ts" />
/// <reference path="./module-api.d.ts" />
/// <reference path="./module-names.d.ts" />
/// <reference path="./node-events.d.ts" />
/// <reference path="./sinon.d.ts" />

// Users declare their commands inside the `Cypress` namespace, where any name of ours would hide their own type of
// that name. So it holds only the names that suites already know, and supporting types go in `Leyland`.

/** Starts a chain of commands. */
declare const cy: Cypress.cy & CyEventEmitter
/** Settings, events and utilities. Its methods run at once; they are not queued. */
declare const Cypress: Cypress.Cypress & CyEventEmitter
declare const expect: Chai.ExpectStatic
declare const assert: Chai.AssertStatic
