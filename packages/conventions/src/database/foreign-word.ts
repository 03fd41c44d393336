/** A key or a token with one of these words belongs to another system. */
export const FOREIGN_WORD =
  /^(ext|external|remote|foreign|legacy|upstream|provider|gateway|processor|third|oauth|openid|oidc|saml|ldap|sso|crm|erp|stripe|paypal|braintree|adyen|square|paddle|chargebee|plaid|shopify|salesforce|hubspot|zendesk|intercom|mailchimp|sendgrid|twilio|quickbooks|xero|google|facebook|fb|apple|microsoft|azure|aws|github|gitlab|jira|slack|discord|telegram|twitter|linkedin|instagram|youtube|zoom|clerk|auth0|okta|firebase|cognito)$/;
