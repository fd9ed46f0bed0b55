package schemes

// Shopify returns Shopify's scheme. One secret serves every shop of an app, and
// the headers that name the shop and the topic are not signed.
//
// A replay store takes the same body under two topics for one event. Give each
// topic its own route, with a verifier that has its own [WithEndpointName].
func Shopify() Scheme { return shopifyScheme }

var shopifyScheme = builtIn(Declaration{
	Name:            "shopify",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "X-Shopify-Hmac-Sha256",
	Encoding:        Base64,
	quirks:          quirks{signatureNames: []string{"Shopify-Hmac-Sha256", "X-Shopify-Hmac-Sha256"}},
	manual:          manual{"the app's client secret", vendorSDK},
})
