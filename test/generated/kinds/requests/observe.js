/** Every step starts with the network at rest, so a wait that doesn't succeed at once never will. */
const AT_ONCE = { log: false, requestTimeout: 20, responseTimeout: 20 }
const QUIET = { log: false }

let win
let lastCase = 0
/** The requests that a handler is holding. */
let held = []

export const setUp = () => cy.visit('/').then((visited) => void (win = visited))

const brief = (interception) =>
  interception && {
    number: interception.request.query?.number ?? new URL(interception.request.url).searchParams.get('number'),
    trail: interception.request.headers['x-trail'] ?? '',
    ending: ['Complete', 'Errored'].includes(interception.state) ? interception.state : 'open',
    waited: [interception.requestWaited, interception.responseWaited],
    body: interception.state === 'Complete' ? interception.response?.body : undefined,
  }

function start({ api, method }, url) {
  if (api === 'fetch') {
    const controller = new win.AbortController()
    const answer = win.fetch(url, { method, signal: controller.signal }).then((response) => response.text())
    return { answer: answer.catch(() => 'failed'), abort: () => controller.abort() }
  }
  const xhr = new win.XMLHttpRequest()
  const answer = new Promise((resolve) => (xhr.onloadend = () => resolve(xhr.status ? xhr.responseText : 'failed')))
  xhr.open(method, url)
  xhr.send()
  return { answer, abort: () => xhr.abort() }
}

/** A question to the runner's Node side, whose answer comes after its news of earlier requests. */
const catchUp = () => cy.getAllCookies(QUIET)

export function observe(steps, note) {
  const ownCase = ++lastCase
  const base = `/api/text/${ownCase}`
  const sent = []
  const known = new Set()
  for (const request of held) request.release()
  held = []

  function hold(number, stage) {
    const request = sent[number]
    if (request.heldAt !== stage || request.release) return undefined
    held.push(request)
    request.onHeld()
    return new Promise((resolve) => (request.release = resolve))
  }

  const handlerOf =
    ({ names, listens, ends }, name) =>
    async (req) => {
      const { number } = req.query
      await hold(number, 'request')
      // Cypress would file the alias of a request that the last case left behind under the next case.
      if (ownCase !== lastCase) return
      req.headers['x-trail'] = `${req.headers['x-trail'] ?? ''}${name}`
      if (names) known.add((req.alias = names))
      const edit = (mark) => async (res) => {
        await hold(number, 'response')
        res.body += mark
      }
      if (listens === 'after:response') req.on(listens, () => void sent[number].after.push(name))
      else if (listens) req.on(listens, edit(` ${listens} ${name}`))
      if (ends === 'continue') req.continue()
      if (ends === 'edit') req.continue(edit(` edited ${name}`))
      if (ends === 'send') req.continue((res) => res.send(`sent ${name}`))
      if (ends === 'reply') req.reply(`reply ${name}`)
    }

  /** Runs `look` unless it must be sure and some alias has no request that is ready. */
  function whenPossible({ isSure }, aliases, isReady, look) {
    cy.then(() => {
      if (!isSure) return void look()
      if (!aliases.every((alias) => known.has(alias))) return
      const ready = new Set()
      for (const alias of aliases)
        cy.get(`@${alias}.all`, QUIET).then((all) => void ready.add(all.find((one) => isReady(one) && !ready.has(one))))
      cy.then(() => void (ready.has(undefined) || look()))
    })
  }
  const canEnd = (one) => !one.requestWaited && !one.responseWaited && ['Complete', 'Errored'].includes(one.state)

  const actions = {
    route(step, name) {
      const { path, method, times, middleware, kind, alias } = step
      const given = Object.entries({ method, times, middleware }).filter(([, value]) => value)
      const matcher = { pathname: `${base}/${path}`, ...Object.fromEntries(given) }
      const answer = { spy: [], stub: [`stub ${name}`], handler: [handlerOf(step, name)] }[kind]
      const added = cy.intercept(matcher, ...answer)
      if (alias) added.as(alias).then(() => void known.add(alias))
    },
    send(step) {
      cy.then(() => {
        const request = { heldAt: step.heldAt, after: [] }
        const number = sent.push(request) - 1
        const isHeld = new Promise((resolve) => (request.onHeld = () => resolve('held')))
        Object.assign(request, start(step, `${base}/${step.path}?number=${number}&body=server`))
        return Promise.race([request.answer, isHeld]).then(note)
      })
      catchUp()
    },
    release({ which }) {
      cy.then(() => {
        const [request] = held.splice(which % (held.length || 1), 1)
        request?.release()
        return request?.answer.then(note)
      })
      catchUp()
    },
    // Cypress notices an abort once the handlers have let the request go, and gives no sign that it has.
    abort({ which }) {
      cy.then(() => {
        const unsent = held.filter(({ heldAt }) => heldAt === 'request')
        const request = unsent[which % unsent.length]
        if (!request) return
        held = held.filter((other) => other !== request)
        request.abort()
        cy.request({ url: '/api/text', ...QUIET }).then(() => request.release())
        for (let round = 0; round < 3; round++) cy.request({ url: '/api/text', ...QUIET })
      })
    },
    wait(step) {
      const isReady = step.suffix === '.request' ? (one) => !one.requestWaited : canEnd
      whenPossible(step, [step.alias], isReady, () =>
        cy.wait(`@${step.alias}${step.suffix}`, AT_ONCE).then((one) => note(brief(one))),
      )
    },
    waitForTwo(step) {
      const references = step.aliases.map((alias) => `@${alias}`)
      whenPossible(step, step.aliases, canEnd, () => cy.wait(references, AT_ONCE).then((two) => note(two.map(brief))))
    },
    get({ alias, suffix, isSure }) {
      cy.then(() => {
        if (isSure && !known.has(alias)) return
        const options = { ...QUIET, timeout: known.has(alias) ? 20_000 : 20 }
        cy.get(`@${alias}${suffix}`, options).then((found) => note([found].flat().map(brief)))
      })
    },
  }

  steps.forEach((step, index) => actions[step.do](step, `r${index}`))
  cy.then(() => note(sent.map(({ after }) => after)))
}
