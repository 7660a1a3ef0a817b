import { createPrivateKey } from 'node:crypto';

/** An Ed25519 key in PEM, from 64 hex digits. */
export function pemOf(seed) {
  const key = Buffer.from(`302e020100300506032b657004220420${seed}`, 'hex');
  return createPrivateKey({ key, format: 'der', type: 'pkcs8' }).export({
    type: 'pkcs8',
    format: 'pem',
  });
}

/** The first test vector of RFC 8032. */
export const OFFICE_KEY = pemOf('9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60');
