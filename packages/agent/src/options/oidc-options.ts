import type { Caller } from '@coppice/core';

/** What the provider says about a person, in the ID token and at its userinfo endpoint. */
export interface OidcClaims {
  readonly iss: string;
  readonly sub: string;
  /** Left out unless it is verified. */
  readonly email?: string;
  /** Always a list, also where the provider sends a single name or nothing. */
  readonly groups: readonly string[];
  readonly [claim: string]: unknown;
}

/** A role's name, or a caller with a role. Anything without a role refuses the person. */
type Admission = string | Partial<Caller> | false | null | undefined;

export interface OidcOptions {
  /** Such as `https://login.example.com`. The type admits an unset environment variable, which is then refused by name. */
  readonly issuer: string | undefined;
  readonly clientId: string | undefined;
  /** Leave it out for a public client. */
  readonly clientSecret?: string | undefined;
  /** How the secret is sent. By default in the body if the provider offers that, and otherwise in a header. */
  readonly clientAuthMethod?: 'client_secret_basic' | 'client_secret_post';
  /**
   * Decides who may sign in, and as what. Without it, everyone is refused.
   *
   * @example role: ({ groups }) => (groups.includes('support') ? 'support' : null)
   */
  role?(claims: OidcClaims): Admission | Promise<Admission>;
  /** `openid email profile` by default. `openid` is always asked for. */
  readonly scope?: string;
  /**
   * The agent's public address, followed by `/api/-/oidc/callback`. It is required unless people reach the agent on
   * loopback or at one of `trustedOrigins`.
   */
  readonly redirectUri?: string;
  /** The text of the button. */
  readonly label?: string;
  /** Takes an email as verified if the provider does not say whether it is. */
  readonly trustEmail?: boolean;
  /** With false, only the ID token's claims are read. */
  readonly userInfo?: boolean;
}
