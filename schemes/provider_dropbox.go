package schemes

// Dropbox returns Dropbox's scheme. Separate events can have identical bytes, so
// a replay store does not deduplicate them by content. Its set-up GET is not signed.
func Dropbox() Scheme { return dropboxScheme }

var dropboxScheme = builtIn(Declaration{
	Name:            "dropbox",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "X-Dropbox-Signature",
	Encoding:        Hex,
	quirks:          quirks{repeatsContent: true},
	manual:          manual{"app secret", documentationOnly},
})
