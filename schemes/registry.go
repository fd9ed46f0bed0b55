package schemes

import (
	"slices"
	"strings"
)

// builtIns is in order of name. Being listed here puts a scheme in the tool,
// the docs' table and every property test.
var builtIns = []Scheme{
	Adyen(),
	AdyenHeader(),
	Bitbucket(),
	Bluvo(),
	Buildkite(),
	Calendly(),
	CircleCI(),
	Discord(),
	Docusign(),
	Dropbox(),
	Gitea(),
	GitHub(),
	GitLab(),
	GitLabToken(),
	GoCardless(),
	HubSpot(),
	Intercom(),
	Invoro(),
	LemonSqueezy(),
	LINE(),
	Linear(),
	Mailgun(),
	Meta(),
	Mux(),
	Paddle(),
	PagerDuty(),
	PayEngine(),
	Paystack(),
	Plural(),
	Pluvo(),
	Razorpay(),
	SendGrid(),
	Sentry(),
	Shopify(),
	Slack(),
	Square(),
	StandardWebhooks(),
	Stripe(),
	Svix(),
	Tailscale(),
	Telegram(),
	Twilio(),
	Twitch(),
	Typeform(),
	Vercel(),
	Wise(),
	WorkOS(),
	Xero(),
	Zendesk(),
	Zoom(),
}

// All returns the built-in schemes, in order of name.
func All() []Scheme { return slices.Clone(builtIns) }

// Lookup finds a built-in scheme by its name, in any letter case.
func Lookup(name string) (Scheme, bool) {
	for _, s := range builtIns {
		if strings.EqualFold(s.Name(), name) {
			return s, true
		}
	}
	return Scheme{}, false
}
