import { createHash, X509Certificate } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { TrustedCertificate } from '../../shared/protocol/settings'
import { UserError } from '../../shared/protocol/user-error'

/** The SHA-256 hashes of the certificates' public keys, by which Chromium is told to trust them. */
export function fingerprintsOf(certificates: TrustedCertificate[], projectRoot: string): string[] {
  return certificates.map((entry, index) => {
    if ('spki' in entry) return entry.spki
    try {
      const { publicKey } = new X509Certificate(
        'pem' in entry ? entry.pem : readFileSync(resolve(projectRoot, entry.filePath)),
      )
      return createHash('sha256')
        .update(publicKey.export({ type: 'spki', format: 'der' }))
        .digest('base64')
    } catch (error) {
      throw new UserError(
        `trustedCertificates[${index}] can't be read as a certificate (${(error as Error).message}). ` +
          "Give a PEM file's path from the project's root, its text, or its key's fingerprint.",
      )
    }
  })
}
