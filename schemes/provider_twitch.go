package schemes

import "time"

// Twitch returns the scheme of Twitch EventSub. The message type header is not signed.
func Twitch() Scheme { return twitchScheme }

var twitchScheme = builtIn(Declaration{
	Name:            "twitch",
	Algorithm:       HMACSHA256,
	Signed:          "{id}{time}{body}",
	SignatureHeader: "Twitch-Eventsub-Message-Signature",
	SignaturePrefix: "sha256=",
	Encoding:        Hex,
	TimeHeader:      "Twitch-Eventsub-Message-Timestamp",
	TimeFormat:      RFC3339,
	Tolerance:       10 * time.Minute,
	IDHeader:        "Twitch-Eventsub-Message-Id",
	manual:          manual{"the subscription's secret", documentationOnly},
})
