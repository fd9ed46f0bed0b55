package schemes

import "strings"

// HubSpot returns version 3 of HubSpot's scheme, which signs the method and the
// URL. The older versions are never read.
func HubSpot() Scheme { return hubSpotScheme }

var hubSpotScheme = builtIn(Declaration{
	Name:            "hubspot",
	Algorithm:       HMACSHA256,
	Signed:          "{method}{url}{body}{time}",
	SignatureHeader: "X-HubSpot-Signature-v3",
	Encoding:        Base64,
	TimeHeader:      "X-HubSpot-Request-Timestamp",
	TimeFormat:      UnixMilliseconds,
	quirks:          quirks{appendURL: hubSpotURL},
	manual:          manual{"the app's client secret", vendorSDK},
})

// hubSpotEscapes are the only ones that HubSpot decodes before it signs.
var hubSpotEscapes = map[string]byte{
	"%3A": ':', "%2F": '/', "%3F": '?', "%40": '@', "%21": '!', "%24": '$',
	"%27": '\'', "%28": '(', "%29": ')', "%2A": '*', "%2C": ',', "%3B": ';',
}

func hubSpotURL(dst []byte, url string) []byte {
	for {
		at := strings.IndexByte(url, '%')
		if at < 0 || at+3 > len(url) {
			return append(dst, url...)
		}
		if decoded, ok := hubSpotEscapes[url[at:at+3]]; ok {
			dst, url = append(append(dst, url[:at]...), decoded), url[at+3:]
		} else {
			dst, url = append(dst, url[:at+1]...), url[at+1:]
		}
	}
}
