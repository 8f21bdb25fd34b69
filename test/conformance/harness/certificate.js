const { generateKeyPairSync, sign, X509Certificate } = require('node:crypto')

/** One DER value: tag, length, content. */
function der(tag, ...parts) {
  const content = Buffer.concat(parts.map((part) => Buffer.from(part)))
  const size = content.length
  const length = size < 0x80 ? [size] : size < 0x100 ? [0x81, size] : [0x82, size >> 8, size & 0xff]
  return Buffer.concat([Buffer.from([tag, ...length]), content])
}

const sequence = (...parts) => der(0x30, ...parts)
const objectId = (hex) => der(0x06, Buffer.from(hex, 'hex'))
const ECDSA_WITH_SHA256 = sequence(objectId('2a8648ce3d040302'))
const LOCALHOST = sequence(der(0x31, sequence(objectId('550403'), der(0x0c, 'localhost'))))
const VERSION_3 = der(0xa0, der(0x02, [2]))
const SERIAL = der(0x02, [1])
const VALIDITY = sequence(der(0x17, '200101000000Z'), der(0x17, '491231000000Z'))

/** Made afresh for each run, so that no key is committed and the copied project needs no package. */
exports.selfSignedCertificate = () => {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  const subjectKey = publicKey.export({ type: 'spki', format: 'der' })
  const body = sequence(VERSION_3, SERIAL, ECDSA_WITH_SHA256, LOCALHOST, VALIDITY, LOCALHOST, subjectKey)
  const signed = sequence(body, ECDSA_WITH_SHA256, der(0x03, [0], sign('sha256', body, privateKey)))
  return { cert: new X509Certificate(signed).toString(), key: privateKey.export({ type: 'pkcs8', format: 'pem' }) }
}
