"""Third parties' PDFs and pictures, built by hand."""

import io

import pikepdf
from pikepdf import Dictionary, Name
from PIL import Image

HELVETICA = {"/Type": Name.Font, "/Subtype": Name.Type1, "/BaseFont": Name.Helvetica}


def text(words, x=72, y=700, font="F", size=18):
    return f"BT /{font} {size} Tf {x} {y} Td ({words}) Tj ET "


def pdf_of(content="", change=None, size=(612, 792), pages=1):
    """Return a PDF whose pages draw `content`. `change(pdf, page)` adds to each page."""
    pdf, file = pikepdf.new(), io.BytesIO()
    for _ in range(pages):
        page = pdf.add_blank_page(page_size=size).obj
        page.Resources = Dictionary(Font=Dictionary(F=Dictionary(HELVETICA)))
        page.Contents = pdf.make_stream(content.encode("latin-1"))
        if change:
            change(pdf, page)
    pdf.save(file)
    return file.getvalue()


def annotation(kind, flags=4, **entries):
    return Dictionary(**{"Subtype": Name(f"/{kind}"), "F": flags, "Rect": [100, 400, 300, 440], **entries})


def appearance(pdf, words):
    resources = Dictionary(Font=Dictionary(F=Dictionary(HELVETICA)))
    return Dictionary(N=pdf.make_stream(text(words, 2, 6).encode(), BBox=[0, 0, 200, 40], Resources=resources))


def image_file(image, kind, **options):
    image.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def with_image(image):
    def change(pdf, page):
        entries = {"Width": image.width, "Height": image.height, "BitsPerComponent": 8, "Subtype": Name.Image}
        space = {"L": Name.DeviceGray, "CMYK": Name.DeviceCMYK}[image.mode]
        page.Resources.XObject = Dictionary(I=pdf.make_stream(image.tobytes(), ColorSpace=space, **entries))

    return change


def with_gradient(pdf, page):
    ramp = Dictionary(FunctionType=2, Domain=[0, 1], C0=[1, 0, 0], C1=[0, 0, 1], N=1)
    shading = Dictionary(ShadingType=2, ColorSpace=Name.DeviceRGB, Coords=[0, 0, 100, 0], Function=ramp)
    page.Resources.Shading = Dictionary(S=shading)


def far_from_pdf_a():
    """Return a page that is redrawn as vectors, and one that becomes an image."""

    def change(pdf, page):
        with_image(Image.new("CMYK", (20, 20), (0, 255, 255, 0)))(pdf, page)
        script = Dictionary(S=Name.JavaScript, JS="void 0")
        page.Annots = [annotation("Highlight", C=[1, 1, 0]), annotation("Square", C=[1, 0, 0], CA=0.5, A=script)]

    content = "0 1 0 0 k " + text("Holdown") + "q 50 0 0 50 72 72 cm /I Do Q"
    return pdf_of(content, change), pdf_of(text("Holdown") + "/S sh", with_gradient)
