import assert from 'node:assert/strict'
import { test } from 'node:test'
import { MessageReader } from '../../src/node/browser/cdp/message-reader'
import { proxyFor, readProxies } from '../../src/node/browser/proxy'
import { Framer } from '../../src/shared/protocol/long-texts'

const MB = 2 ** 20

test('the environment chooses the proxy', () => {
  const [A, B] = ['http://a.test:1', 'http://b.test:2']
  const cases: [NodeJS.ProcessEnv, string, string | undefined][] = [
    [{ HTTP_PROXY: A }, 'https://shop.test', A],
    [{ HTTP_PROXY: A, HTTPS_PROXY: B }, 'https://shop.test', B],
    [{ HTTP_PROXY: A, http_proxy: B }, 'http://shop.test', B],
    [{ HTTP_PROXY: 'a.test:1' }, 'http://shop.test', A],
    [{ npm_config_proxy: A }, 'http://shop.test', A],
    [{ npm_config_proxy: A, HTTP_PROXY: B }, 'http://shop.test', B],
    [{ npm_config_proxy: A, HTTP_PROXY: 'false' }, 'http://shop.test', undefined],
    [{ npm_config_proxy: A, HTTP_PROXY: '' }, 'http://shop.test', undefined],
    [{ HTTP_PROXY: A }, 'http://localhost:3000', undefined],
    [{ HTTP_PROXY: A, NO_PROXY: '<-loopback>' }, 'http://localhost:3000', A],
    [{ HTTP_PROXY: A, NO_PROXY: 'x.test, shop.test' }, 'http://shop.test', undefined],
    [{ HTTP_PROXY: A, NO_PROXY: 'shop.test' }, 'http://myshop.test', A],
    [{ HTTP_PROXY: A, NO_PROXY: '.shop.test' }, 'http://www.shop.test', undefined],
    [{ HTTP_PROXY: A, NO_PROXY: 'shop.test:443' }, 'http://shop.test', A],
    [{ HTTP_PROXY: A, NO_PROXY: '*' }, 'http://shop.test', undefined],
  ]
  for (const [env, url, proxy] of cases)
    assert.equal(proxyFor(new URL(url), readProxies(env)), proxy, JSON.stringify([env, url]))
  assert.throws(
    () => readProxies({ HTTP_PROXY: 'socks5://ada:secret@a.test' }),
    ({ message }: Error) => /not an http/.test(message) && !message.includes('secret'),
  )
})

test('long texts cross a link in short frames, and in order', () => {
  const messages = [
    { body: `a${'😀'.repeat(MB)}\ud800`, other: 'b'.repeat(2 * MB) },
    { short: '+' },
    { many: Array(MB).fill('c') },
  ]
  const frames: string[] = []
  const sender = new Framer((frame) => frames.push(frame))
  for (const message of messages) sender.send(message)
  const receiver = new Framer(() => {})
  assert.deepEqual(frames.map((frame) => receiver.receive(frame)).filter(Boolean), messages)
  assert.ok(frames.every(({ length }) => length < 2 * MB))
})

test("a paused request's large body is dropped from the browser's pipe, and nothing else is", () => {
  const paused = (request: object) => ({
    method: 'Fetch.requestPaused',
    params: { request: { url: '/é', ...request, initialPriority: 'High' }, frameId: 'f' },
  })
  const answer = { id: 1, result: 'x'.repeat(9 * MB) }
  const sent = [paused({ postData: '","initialPriority":'.repeat(MB), hasPostData: true }), answer]
  const bytes = Buffer.from(sent.map((message) => `${JSON.stringify(message)}\0`).join(''))
  const received: unknown[] = []
  const reader = new MessageReader((text) => received.push(JSON.parse(text)))
  for (let start = 0; start < bytes.length; start += 65_536) reader.read(bytes.subarray(start, start + 65_536))
  assert.deepEqual(received, [paused({ hasPostData: true }), answer])
})
