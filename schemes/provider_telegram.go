package schemes

// Telegram returns the scheme of Telegram bots, whose secret token travels in a
// header. Nothing is signed: the body, time and URL are unprotected, and whoever
// sees one request can forge any other.
func Telegram() Scheme { return telegramScheme }

var telegramScheme = builtIn(Declaration{
	Name:            "telegram",
	Algorithm:       Token,
	SignatureHeader: "X-Telegram-Bot-Api-Secret-Token",
	manual:          manual{"the `secret_token` given to `setWebhook`", documentationOnly},
})
