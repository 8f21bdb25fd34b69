import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { decodeBody, encodeBody } from '../../src/page/features/network/bodies'
import { editedRequest, viewRequest } from '../../src/page/features/network/messages'
import { encodeQuery, joinUrl, withQuery } from '../../src/page/features/network/urls'
import { parseCookie } from '../../src/node/spec-server/network/cookie-jar'
import { FileOrigin } from '../../src/node/spec-server/network/file-origin'
import { frameableHeaders, hideFrame, hideFrameFromScript } from '../../src/node/spec-server/network/framing'
import { matchesRoute, requiredFragment } from '../../src/node/spec-server/network/route-matching'
import { safeFileName } from '../../src/node/spec-server/screenshots'
import { isSameSite } from '../../src/node/spec-server/network/sites'

const SEEDED = { seed: 20, numRuns: 300 }
const requestTo = (url, rest = {}) => ({ id: '1', resourceType: 'fetch', method: 'GET', url, headers: {}, ...rest })
const pathOf = (parts) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 3 }).map((list) => list.join('/'))

test('a request that a route matches is always among those paused', () => {
  const globs = pathOf([
    '',
    'api',
    'users',
    'v-1',
    '*',
    '**',
    'us*',
    'u?ers',
    '{api,users}',
    '!(api)',
    '[ab]pi',
    'users?*',
  ])
  let matched = 0
  fc.assert(
    fc.property(
      globs,
      pathOf(['api', 'users', 'v-1', 'bpi', 'users?page=1']),
      fc.constantFrom('url', 'path', 'pathname'),
      (glob, path, field) => {
        const url = `http://app.test/${path}`
        if (!matchesRoute({ [field]: glob }, requestTo(url))) return
        matched++
        assert.ok(url.includes(requiredFragment({ [field]: glob })))
      },
    ),
    { ...SEEDED, numRuns: 3000 },
  )
  assert.ok(matched > 100)
})

test('a handler that changes nothing leaves every byte of the request', () => {
  const bodies = fc.oneof(
    fc.uint8Array().map((bytes) => Buffer.from(bytes)),
    fc.json().map((text) => Buffer.from(` ${text}\n`)),
  )
  fc.assert(
    fc.property(bodies, fc.constantFrom('application/json', 'text/plain', ''), (bytes, type) => {
      const given = {
        method: 'POST',
        url: 'http://app.test/a?x=1&x=2&y=%7e',
        headers: { 'content-type': type },
        body: bytes.toString('base64'),
      }
      assert.deepEqual(editedRequest(given, viewRequest(requestTo(given.url, given))), given)
    }),
    SEEDED,
  )
})

test('any bytes survive being shown to a handler and sent again', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      const base64 = Buffer.from(bytes).toString('base64')
      assert.equal(encodeBody(decodeBody(base64, 'application/octet-stream')).base64, base64)
    }),
    SEEDED,
  )
})

test('query values stay text', () => {
  fc.assert(
    fc.property(
      fc.dictionary(fc.string({ minLength: 1 }), fc.string({ unit: 'grapheme' }), { noNullPrototype: true }),
      (query) => {
        const { searchParams, hash } = new URL(withQuery('http://app.test/#top', query))
        assert.deepEqual([Object.fromEntries(searchParams), hash], [query, '#top'])
      },
    ),
    SEEDED,
  )
  assert.equal(decodeURIComponent(encodeQuery({ a: { b: [1, 2] }, skipped: undefined })), 'a[b][0]=1&a[b][1]=2')
})

test("a relative URL is appended to the base's path", () => {
  assert.equal(joinUrl('http://app.test/shop/', '/cart'), 'http://app.test/shop/cart')
  assert.equal(joinUrl('http://app.test/#/', 'cart'), 'http://app.test/#/cart')
  assert.equal(joinUrl('http://app.test/shop?lang=en', 'cart?id=1'), 'http://app.test/shop/cart?id=1&lang=en')
})

test('no URL leads out of the served folder', () => {
  const files = new FileOrigin('http://localhost:1', '/project/site')
  fc.assert(
    fc.property(pathOf(['..', '%2e%2e', '..%2f', '..%2fsite-secret', 'a', '%', '..%2f..%2fetc']), (path) => {
      assert.match(files.pathOf(`http://localhost:1/${path}`) ?? '/project/site', /^\/project\/site(\/|$)/)
    }),
    SEEDED,
  )
})

test('any title makes one harmless file name', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 300, size: 'max' }), (title) => {
      const name = safeFileName(title)
      assert.ok(Buffer.byteLength(name) <= 220 && !/[/\\\0]|^\.+$/.test(name))
    }),
    SEEDED,
  )
})

test('checks for a frame are turned on the page itself', () => {
  for (const check of [
    'top !== self',
    'self!=top',
    'window.top === window.self',
    'window == window.parent',
    'top.location = a',
    "window['top']",
  ]) {
    assert.equal(hideFrameFromScript(check), check.replace(/top|parent/, 'self'))
  }
})

test('checks on a renamed window are hidden only on request', () => {
  for (const check of ['e.top===e.self', 'win.self !== win.parent']) {
    assert.equal(hideFrameFromScript(check, true), check.replace(/top|parent/, 'self'))
    assert.equal(hideFrameFromScript(check), check)
  }
  for (const code of ['a.self===b.top', 'e.self===e.topic', 'e.self===e.top.id'])
    assert.equal(hideFrameFromScript(code, true), code)
})

test('other uses of top and parent are left alone', () => {
  for (const code of [
    'node.parent.location',
    'box.top === self.top',
    'desktop.location',
    'a.top == window.scrollY',
    'top.frameset',
    'parent.postMessage(1)',
  ]) {
    assert.equal(hideFrameFromScript(code), code)
  }
  const page = (name) =>
    Buffer.from(`<p>top.location \xe9</p><script>${name}.location</script>`, 'latin1').toString('base64')
  assert.equal(hideFrame(page('top'), 'document'), page('self'))
})

test('a policy keeps only the directives that are allowed', () => {
  const headers = {
    'x-frame-options': 'DENY',
    'content-security-policy': "img-src 'none'; script-src 'self'; frame-ancestors 'none'",
  }
  assert.deepEqual(frameableHeaders(headers, false), {})
  assert.deepEqual(frameableHeaders(headers, true), { 'content-security-policy': "img-src 'none'" })
  assert.deepEqual(frameableHeaders(headers, ['script-src']), {
    'content-security-policy': "img-src 'none'; script-src 'self'",
  })
})

test('a cookie is scoped to the host that set it', () => {
  const scope = (line) => {
    const cookie = parseCookie(line, 'http://www.app.test/shop/cart')
    return cookie && `${cookie.domain}${cookie.path}`
  }
  assert.equal(scope('a=1'), 'www.app.test/')
  assert.equal(scope('a=1; Domain=app.test; Path=/'), '.app.test/')
  assert.equal(scope('a=1; Domain=other.test'), undefined)
})

test('a site is a scheme and a registrable domain', () => {
  assert.equal(isSameSite('https://a.b.example.co.uk:8/x', 'https://example.co.uk'), true)
  assert.equal(isSameSite('https://example.co.uk', 'https://other.co.uk'), false)
  assert.equal(isSameSite('https://example.co.uk', 'http://example.co.uk'), false)
  assert.equal(isSameSite('http://127.0.0.2:80', 'http://127.0.0.1'), false)
})
