package schemes

// Plural returns the scheme of Plural (Pine Labs Online). It has the layout of
// [StandardWebhooks], but the key is the dashboard's secret as text: do not encode it.
func Plural() Scheme { return pluralScheme }

var pluralScheme = builtIn(Declaration{
	Name:            "plural",
	Algorithm:       HMACSHA256,
	Signed:          "{id}.{time}.{body}",
	SignatureHeader: "webhook-signature",
	SignaturePrefix: "v1,",
	Encoding:        Base64,
	ListSeparator:   " ",
	TimeHeader:      "webhook-timestamp",
	TimeFormat:      UnixSeconds,
	IDHeader:        "webhook-id",
	manual:          manual{"dashboard secret, not base64-encoded", vendorExample},
})
