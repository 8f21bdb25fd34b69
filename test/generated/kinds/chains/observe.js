// Runs the chains of cases.mjs. Nothing here depends on time: what is late arrives with the first retry.
const { $, Commands } = Cypress

let current

export function setUp() {
  cy.visit('/page')
  const run = (subject, index) => current.bodies[index](subject)
  Commands.add('starter', (index) => run(undefined, index))
  Commands.add('child', { prevSubject: true }, run)
  Commands.add('dual', { prevSubject: 'optional' }, run)
  Commands.addQuery('query', (gives) => (subject) => (gives === 'same' ? subject : { value: subject }))
}

function print(value) {
  if (value === undefined) return 'undefined'
  if (typeof value === 'function') return 'function'
  if (typeof value !== 'object' || value === null) return value
  if (value.jquery) return { jquery: value.toArray().map(print) }
  if (value.nodeType) return `<${value.id || value.nodeName}>`
  if (typeof value.then === 'function') return 'promise'
  if (value.isState) return `state ${value.value}`
  if (Array.isArray(value)) return value.map(print)
  return value.item ? 'nodeList' : Cypress._.mapValues(value, print)
}

function createState() {
  let calls = 0
  return {
    isState: true,
    value: 'early',
    nothing: null,
    inner: { list: [1, 2] },
    promise: Promise.resolve('kept'),
    read() {
      return this.value
    },
    count: () => `call ${++calls}`,
    load: () => Promise.resolve('loaded'),
    list: () => [1, 2],
    nothingBack() {},
  }
}

const VALUES = {
  one: () => 1,
  text: () => 'ab',
  list: () => [1, 2],
  pairs: () => [[1, 2], [3]],
  noItems: () => [],
  object: () => ({ value: 1 }),
  state: () => current.state,
  undefined: () => undefined,
  null: () => null,
  false: () => false,
  zero: () => 0,
  empty: () => '',
  element: () => $('#a')[0],
  elements: () => $('li').toArray(),
  jquery: () => $('li'),
  jqueries: () => [$('#a'), $('#b')],
  nodeList: () => $('body')[0].querySelectorAll('li'),
  noElements: () => $('#none'),
  promises: () => [Promise.resolve(1), 2],
}

const PROMISES = {
  no: (value) => value,
  native: (value) => Promise.resolve().then(() => value),
  bluebird: (value) => Cypress.Promise.resolve().then(() => value),
  thenable: (value) => ({ then: (resolve) => resolve(value) }),
}

const CHAINERS = {
  exist: ['exist'],
  notExist: ['not.exist'],
  notTwo: ['not.equal', 2],
  isOne: ['equal', 1],
  isOk: ['be.ok'],
  isNull: ['be.null'],
  isUndefined: ['be.undefined'],
  eqUndefined: ['eq', undefined],
  equalUndefined: ['equal', undefined],
  isLate: ['equal', 'late'],
  hasNone: ['have.length', 0],
  hasTwo: ['have.length', 2],
  hasLength: ['have.property', 'length'],
  hasValue: ['have.property', 'value'],
  hasLateValue: ['have.property', 'value', 'late'],
  hasPromise: ['have.property', 'promise'],
}

function note(...parts) {
  for (const message of current.heldNotes.splice(0)) current.note(message)
  current.note(parts.map(print))
}

function finish({ calls, returns }, subject) {
  const chains = calls.map(runChain)
  if (returns === 'throw') throw new Error('thrown')
  const named = { nothing: undefined, subject, cy, firstChain: chains[0], lastChain: chains.at(-1) }
  return returns in named ? named[returns] : VALUES[returns]()
}

function toCallback(body) {
  const id = `callback ${++current.callbacks}`
  return (...args) => {
    note(id, ...args)
    if (body.promised === 'afterwards') return Promise.resolve().then(() => finish(body, args[0]))
    return PROMISES[body.promised](finish(body, args[0]))
  }
}

/** It runs any number of times, so only a try that passes is noted, and only once. */
function toCheck({ wants, how }) {
  let hasPassed = false
  const check = (subject) => {
    if (wants === 'late') expect(current.state.value).to.equal('late')
    if (!hasPassed) note('check', subject)
    hasPassed = true
  }
  return {
    sync: check,
    returns: (subject) => [check(subject)],
    promise: (subject) => Cypress.Promise.resolve().then(() => check(subject)),
    async: async (subject) => {
      await null
      check(subject)
    },
  }[how]
}

function addAlias(chain, { type }) {
  const name = `alias${current.aliases.length}`
  current.aliases.push(name)
  delete cy.state('ctx')[name]
  return chain.as(name, type === 'default' ? undefined : { type })
}

const picked = (list, { pick }) => list.at(-1 - (pick % list.length))

function readAlias(chain, step) {
  const name = picked(current.aliases, step)
  if (step.by === 'get') return chain.get(`@${name}`)
  return chain.then(function () {
    return this[name]
  })
}

const STEPS = {
  wrap: (chain, { value, promised }) => chain.wrap(PROMISES[promised](VALUES[value]())),
  noop: (chain, { value }) => chain.noop(VALUES[value]()),
  get: (chain, { selector }) => chain.get(selector),
  first: (chain) => chain.first(),
  its: (chain, { path }) => chain.its(path),
  invoke: (chain, { path }) => chain.invoke(path),
  query: (chain, { gives }) => chain.query(gives),
  then: (chain, { body }) => chain.then(toCallback(body)),
  each: (chain, { body }) => chain.each(toCallback(body)),
  spread: (chain, { body }) => chain.spread(toCallback(body)),
  within: (chain, { body }) => chain.within(toCallback({ ...body, promised: 'no' })),
  should: (chain, { as, chainer }) => chain[as](...CHAINERS[chainer]),
  check: (chain, step) => chain.should(toCheck(step)),
  custom: (chain, { kind, takesCallback, body }) =>
    chain[kind](current.bodies.push(toCallback(body)) - 1, takesCallback ? () => {} : undefined),
  note: (chain) => chain.then((subject) => note('subject', subject)),
  change: (chain) => chain.then(() => void (current.state.inner = { list: [current.callbacks, 4] })),
  log: (chain) => chain.log('text'),
  end: (chain) => chain.end(),
  debug: (chain) => chain.debug(),
  as: addAlias,
  alias: readAlias,
  resume: (_chain, step) => picked(current.chains, step),
}

function runChain(steps) {
  let chain = cy
  for (const step of steps) chain = STEPS[step.do](chain, step)
  current.chains.push(chain)
  return chain
}

function arrive() {
  const running = cy.state('current')
  const followsCommand = /^(should|and)$/.test(running.get('name')) && running.get('prev').get('name') !== 'wrap'
  if (followsCommand) current.heldNotes.push('retried after a command')
  Object.assign(current.state, { value: 'late', late: 'here', lateMethod: () => 'called' })
  $('#rest').append('<p id="late" class="late"></p>')
}

export function observe(chains, noteValue) {
  $('body').html('<ul id="list"><li id="a">A</li><li id="b">B</li></ul><div id="rest"></div>')
  const state = createState()
  current = { state, note: noteValue, heldNotes: [], callbacks: 0, bodies: [], aliases: [], chains: [] }
  cy.once('command:retry', arrive)
  current.chains.push(addAlias(cy.wrap(state).its('inner.list'), { type: 'query' }))
  for (const steps of chains) STEPS.note(runChain(steps))
  for (const name of [...current.aliases]) {
    cy.then(function () {
      note(`this.${name}`, this[name])
    })
    STEPS.note(cy.get(`@${name}`))
  }
}
