package schemes

// CircleCI returns CircleCI's scheme.
func CircleCI() Scheme { return circleCIScheme }

var circleCIScheme = builtIn(Declaration{
	Name:            "circleci",
	Algorithm:       HMACSHA256,
	Signed:          "{body}",
	SignatureHeader: "Circleci-Signature",
	SignaturePrefix: "v1=",
	Encoding:        Hex,
	ListSeparator:   ",",
	manual:          manual{"secret token", vendorExample},
})
