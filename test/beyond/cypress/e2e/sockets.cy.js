import { QUICK, render } from '../helpers'

/** The server greets, and then sends every frame back. */
const chat = (path = '/echo') =>
  render(`<output></output><script>
    const show = (text) => document.querySelector('output').append(text + ';')
    const socket = (window.socket = new WebSocket('ws://' + location.host + '${path}', 'chat'))
    socket.binaryType = 'arraybuffer'
    socket.onopen = () => socket.send('one')
    socket.addEventListener('message', ({ data }) => show(data instanceof ArrayBuffer ? new Uint8Array(data) : data))
    socket.onerror = () => show('error')
    socket.onclose = ({ code, reason }) => show(code + reason)
  </script>`)
const shows = (text) => cy.get('output').should('have.text', text)

describe('interceptSocket', () => {
  it('records frames both ways', () => {
    cy.interceptSocket('/echo').as('chat')
    chat()
    shows('hello;one;')
    cy.window().then(({ socket, WebSocket, Blob }) => {
      expect(socket).to.be.instanceOf(WebSocket).and.include({ readyState: WebSocket.OPEN, protocol: 'chat' })
      socket.send(new Blob([new Uint8Array([1, 2])]))
      socket.send('after')
    })
    cy.wait('@chat')
      .its('received')
      .should('deep.equal', ['hello', 'one', new Uint8Array([1, 2]), 'after'])
    cy.window().its('socket').invoke('close', 4000, 'bye')
    shows('hello;one;1,2;after;4000bye;')
    cy.get('@chat').should('deep.include', { closed: { code: 4000, reason: 'bye', wasClean: true } })
  })
  it('edits, drops and adds frames', () => {
    cy.interceptSocket(/echo/, (socket) => {
      socket.onSent(async (frame) => void (frame.data = await Promise.resolve(frame.data.toUpperCase())))
      socket.onReceived((frame) => frame.data === 'hello' && frame.drop())
    }).as('chat')
    chat()
    shows('ONE;')
    cy.wait('@chat').then((socket) => socket.toServer('two'))
    shows('ONE;two;')
    cy.get('@chat').its('frames').should('deep.include', { direction: 'received', data: 'hello', dropped: true })
  })
  it('answers in place of the server, and closes', () => {
    cy.interceptSocket('**/nowhere', (socket) => socket.stub().onSent(({ data }) => socket.toApp({ data }))).as('chat')
    chat('/nowhere?token=1')
    shows('{"data":"one"};')
    cy.wait('@chat').invoke('close', 1006)
    shows('{"data":"one"};error;1006;')
  })
  it('lets the app see a server that refuses', () => {
    cy.interceptSocket('/nowhere').as('chat')
    chat('/nowhere')
    cy.wait('@chat').its('closed.code').should('equal', 1006)
    shows('error;1006;')
  })
  it('works with socket.io', () => {
    cy.interceptSocket('/socket.io/', (socket) =>
      socket.onReceived((frame) => void (frame.data = frame.data.replace('pong', 'PONG'))),
    ).as('io')
    render(`<output></output><script src="/socket.io/socket.io.js"></script>
      <script>io({ transports: ['websocket'] }).emit('ping', (answer) => document.querySelector('output').append(answer))</script>`)
    shows('PONG')
    cy.wait('@io').its('sent').should('include', '420["ping"]')
  })

  it('FAILS /No request ever occurred/: another URL', QUICK, () => {
    cy.interceptSocket('/other').as('chat')
    chat().wait('@chat')
  })
  it("FAILS /threw an error.*'one' to equal 'two'/: an assertion in a listener", () => {
    cy.interceptSocket('/echo', (socket) => socket.onSent(({ data }) => expect(data).to.equal('two')))
    chat().get('#none')
  })
  it('FAILS /in the app/: an error of the app in its listener', () => {
    cy.interceptSocket('/echo')
    render(`<script>new WebSocket('/echo').onmessage = () => { throw new Error('in the app') }</script>`).get('#none')
  })
  it('FAILS /takes a URL/: no URL', () => cy.interceptSocket())
  it('FAILS /must be a function/: a handler that is data', () => cy.interceptSocket('/echo', {}))
})
