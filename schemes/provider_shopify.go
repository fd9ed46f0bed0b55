package schemes

// Shopify returns Shopify's scheme. One secret serves every shop of an app, and
// the headers that name the shop and the topic are not signed.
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
